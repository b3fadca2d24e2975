# bash completion for wlfit and wlfit-kiosk
# shellcheck shell=bash disable=SC2034

_wlfit() {
	local cur prev words cword split
	_init_completion -s -n : || return
	local takes_value='^--(mode|gravity|filter|background|size|aspect|margins|planes|config'
	takes_value+='|zoom|crop|rotate|max-scale|sharpness|cursor|shader|shader-options'
	takes_value+='|screen|output|output-size|output-scale|output-transform)$'

	# The first word that is not a flag or a value starts a command line of its own. This counts
	# in COMP_WORDS, where bash has also split at = and :.
	local at first=1
	[[ $1 != *kiosk && ${COMP_WORDS[1]} == run && $COMP_CWORD -gt 1 ]] && first=2
	for ((at = first; at <= COMP_CWORD; at++)); do
		if [[ ${COMP_WORDS[at - 1]} == -- ]] || [[ ${COMP_WORDS[at]} != [-=:]* &&
			${COMP_WORDS[at - 1]} != [=:] && ! ${COMP_WORDS[at - 1]} =~ $takes_value ]]; then
			if [[ $prev == --check ]]; then _filedir toml; else _command_offset "$at"; fi
			[[ $1 != *kiosk && $COMP_CWORD == 1 && run == "$cur"* ]] && COMPREPLY+=(run)
			return
		fi
	done

	local choices
	case $prev in
	--mode) choices='stretch fit one-to-one fill integer integer-up off' ;;
	--gravity) choices='center top bottom left right top-left top-right bottom-left bottom-right' ;;
	--filter) choices='auto nearest linear sharp detail' ;;
	--planes) choices='auto off always' ;;
	--rotate) choices='0 90 180 270' ;;
	--cursor) choices='normal scaled hidden' ;;
	--background | --size | --aspect | --margins | --zoom | --crop | --max-scale | --sharpness) return ;;
	--output-transform) choices='normal 90 180 270 flipped flipped-90 flipped-180 flipped-270' ;;
	--shader)
		_filedir '@(glsl|hook)'
		mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -W 'crt pixel-art none' -- "$cur")
		return
		;;
	--shader-options | --screen | --output | --output-scale | --output-size) return ;;
	--config)
		_filedir toml
		return
		;;
	*)
		choices='--mode --gravity --filter --background --size --aspect --margins --planes
			--zoom --crop --rotate --max-scale --sharpness --fullscreen --confine --cursor --all
			--shader --shader-options --config --verbose --help --version'
		if [[ $1 == *kiosk || $first == 2 ]]; then
			choices+=' --headless --mirror --output --output-scale --output-transform --output-size'
			choices+=' --screen --linger'
			((first == 1)) || choices+=' --nested'
		else
			choices+=' --check'
		fi
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$cur")
}

complete -F _wlfit wlfit wlfit-kiosk
