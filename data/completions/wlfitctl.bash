# bash completion for wlfitctl
# shellcheck shell=bash disable=SC2034

_wlfitctl() {
	local cur prev words cword
	_init_completion -n =: || return
	[[ $prev != --id && $prev != --app-id && $prev != --timeout ]] || return

	local at command=''
	for ((at = 1; at < COMP_CWORD; at++)); do
		if [[ ${COMP_WORDS[at]} == -- ]]; then
			_command_offset $((at + 1))
			return
		fi
	done
	for ((at = 1; at < cword; at++)); do
		case ${words[at]} in
		--id | --app-id | --timeout) ((++at)) ;;
		-*) ;;
		*) command=${command:-${words[at]}} ;;
		esac
	done

	local choices names=(mode gravity filter background size aspect margins
		zoom crop rotate max_scale sharpness fullscreen confine cursor planes shader shader_options)
	case $command,$cur in
	*=*)
		case ${cur%%=*} in
		mode) choices='stretch fit one-to-one fill integer integer-up off' ;;
		gravity) choices='center top bottom left right top-left top-right bottom-left bottom-right' ;;
		filter) choices='auto nearest linear sharp detail' ;;
		rotate) choices='0 90 180 270' ;;
		fullscreen) choices='true false toggle' ;;
		confine) choices='true false' ;;
		cursor) choices='normal scaled hidden' ;;
		planes) choices='auto off always' ;;
		shader) choices='crt pixel-art none' ;;
		*) return ;;
		esac
		cur=${cur#*=}
		;;
	*,-*) choices='--id --app-id --timeout --json --help --version' ;;
	,*) choices='list set cycle reset save wait reload info run' ;;
	reset,*) choices=${names[*]} ;;
	set,* | run,*)
		choices=${names[*]/%/=}
		compopt -o nospace
		;;
	*) return ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$cur")
}

complete -F _wlfitctl wlfitctl
