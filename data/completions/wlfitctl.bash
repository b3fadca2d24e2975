# bash completion for wlfitctl
# shellcheck shell=bash disable=SC2034

_wlfitctl() {
	local cur prev words cword
	_init_completion -n =: || return
	[[ $prev != --id && $prev != --app-id ]] || return

	local at command=''
	for ((at = 1; at < cword; at++)); do
		case ${words[at]} in
		--id | --app-id) ((++at)) ;;
		-*) ;;
		*) command=${command:-${words[at]}} ;;
		esac
	done

	local choices
	case $command,$cur in
	*=*)
		case ${cur%%=*} in
		mode) choices='stretch fit one-to-one fill integer off' ;;
		gravity) choices='center top bottom left right top-left top-right bottom-left bottom-right' ;;
		filter) choices='auto nearest linear sharp' ;;
		*) return ;;
		esac
		cur=${cur#*=}
		;;
	*,-*) choices='--id --app-id --json --help --version' ;;
	,*) choices='list set cycle reset reload' ;;
	set,*)
		choices='mode= gravity= filter= background= size= aspect= margins='
		compopt -o nospace
		;;
	*) return ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$cur")
}

complete -F _wlfitctl wlfitctl
