#!/usr/bin/env bash
# demo.sh OUTDIR [HOST]: Chocolate Doom, in a fixed video mode, scaled in a stock compositor.
# It opens a window on a desktop, and otherwise saves a screenshot of each mode in OUTDIR.
set -euo pipefail
PATH=$PATH:/usr/games

modes=(stretch fit one-to-one)
seconds_per_mode=5
patience=30
# Not black, so that the bars can be told from the game's dark corners.
bars=1c2333

fail() {
	echo "demo: $1" >&2
	exit "${2:-1}"
}

(($# == 1 || $# == 2)) || fail 'usage: demo.sh OUTDIR [sway|labwc|cage]' 2
out=$1
host=${2:-sway}
[[ $host =~ ^(sway|labwc|cage)$ ]] || fail "${host@Q} is not allowed; use sway, labwc or cage" 2
for program in wlfit wlfitctl "$host" Xwayland chocolate-doom grim; do
	command -v "$program" >/dev/null || fail "$program is missing; ./dev demo installs it"
done

# In /tmp, because the path of a socket must be short.
private=$(mktemp -d /tmp/wlfit-demo.XXXXXX)
host_pid=
game_pid=

is_gone() { ! kill -0 "$1" 2>/dev/null; }

# holds_within SECONDS COMMAND...
holds_within() {
	local deadline=$((SECONDS + $1))
	until "${@:2}"; do
		((SECONDS < deadline)) || return 1
		sleep 0.05
	done
}

stop_host() {
	[[ -z $game_pid ]] || kill -KILL "$game_pid" 2>/dev/null || true
	if [[ -n $host_pid ]]; then
		kill "$host_pid" 2>/dev/null || true
		holds_within 5 is_gone "$host_pid" || kill -KILL "$host_pid"
		wait "$host_pid" || true
	fi
	host_pid='' game_pid=''
}
trap 'stop_host; rm -rf "$private"' EXIT
trap 'exit 129' HUP
trap 'exit 130' INT
trap 'exit 143' TERM

# The host and the game see none of the user's configuration, sockets or session.
isolated=(env -i "PATH=$PATH" "HOME=$private" "XDG_RUNTIME_DIR=$private" LANG=C.UTF-8)

# write_configuration WIDTH HEIGHT
write_configuration() {
	width=$1 height=$2
	printf '%s\n' 'fullscreen 1' "fullscreen_width $width" "fullscreen_height $height" \
		'force_software_renderer 1' 'startup_delay 0' 'show_endoom 0' >"$private/doom.cfg"
	printf '%s\n' 'swaybg_command -' 'swaynag_command -' "exec sh $private/game.sh" >"$private/sway"
	mkdir -p "$private/labwc"
	# On X11 the game switches the video mode, as old games do, and keeps that size.
	cat >"$private/game.sh" <<-'END'
		echo "$$ $WAYLAND_DISPLAY" >"$HOME/starting" && mv "$HOME/starting" "$HOME/started"
		export SDL_VIDEODRIVER=x11 SDL_FRAMEBUFFER_ACCELERATION=0 SDL_VIDEO_MINIMIZE_ON_FOCUS_LOSS=0
		exec chocolate-doom -iwad freedoom1.wad -extraconfig "$HOME/doom.cfg" -nosound -nomouse \
			-nogui >"$HOME/game.log" 2>&1
	END
}

has_started_or_ended() { [[ -e $private/started ]] || is_gone "$host_pid"; }

# start_host BACKEND [VARIABLE=VALUE...]: fails if the host does not come up.
start_host() {
	local arguments
	case $host in
	sway) arguments=(--unsupported-gpu --config "$private/sway") ;;
	labwc) arguments=(--config-dir "$private/labwc" --startup "sh $private/game.sh") ;;
	cage) arguments=(-- sh "$private/game.sh") ;;
	esac
	"${isolated[@]}" "WLR_BACKENDS=$1" WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1 "${@:2}" \
		wlfit --background "#$bars" -- "$host" "${arguments[@]}" </dev/null >"$private/host.log" 2>&1 &
	host_pid=$!
	if holds_within "$patience" has_started_or_ended && [[ -e $private/started ]]; then
		read -r game_pid socket <"$private/started"
	else
		stop_host
		return 1
	fi
}

start_on_desktop() {
	local wayland=${WAYLAND_DISPLAY:-}
	[[ $wayland == /* ]] || wayland=${XDG_RUNTIME_DIR:-}/$wayland
	if [[ -S $wayland ]] && start_host wayland "WAYLAND_DISPLAY=$wayland"; then
		return
	fi
	[[ -n ${DISPLAY:-} ]] &&
		start_host x11 "DISPLAY=$DISPLAY" "XAUTHORITY=${XAUTHORITY:-${HOME:-}/.Xauthority}"
}

in_host() { "${isolated[@]}" "WAYLAND_DISPLAY=$socket" "$@"; }

fail_with_logs() {
	tail -n 15 "$private"/*.log >&2
	fail "$1"
}

is_scaled() {
	in_host wlfitctl list --json >"$private/windows.log" 2>&1 &&
		grep -qF "\"source\":{\"width\":$width,\"height\":$height}" "$private/windows.log"
}

is_scaled_or_ended() { is_scaled || is_gone "$game_pid"; }

# The window is black until the game has loaded.
has_picture() {
	local blank others
	printf -v blank '\\%03o' 0 "0x${bars:0:2}" "0x${bars:2:2}" "0x${bars:4:2}"
	others=$(in_host grim -t ppm - | tr -d "$blank" | wc -c)
	((others > 10000))
}

set_mode() {
	local answer
	answer=$(in_host wlfitctl set --app-id 'chocolate-*' "mode=$1") || true
	[[ $answer == *": $1, ${width}x$height to "* ]] || fail_with_logs "the game was not scaled in $1 mode"
	echo "$answer"
}

# A tiled window may be too small for any larger video mode.
write_configuration 320 240
if start_on_desktop; then
	place='in a window'
else
	place=headless
	write_configuration 640 480
	start_host headless || fail_with_logs "$host did not start under wlfit"
fi
echo "Chocolate Doom at ${width}x$height in stock $host, $place"
holds_within "$patience" is_scaled_or_ended || fail_with_logs 'the game was not scaled'
is_scaled || fail_with_logs 'the game ended before it was scaled'
holds_within "$patience" has_picture || fail_with_logs 'the game drew nothing'

for mode in "${modes[@]}"; do
	set_mode "$mode"
	if [[ $place == headless ]]; then
		mkdir -p "$out"
		in_host grim "$out/$mode.png"
		echo "  saved $out/$mode.png"
	elif holds_within "$seconds_per_mode" is_gone "$host_pid"; then
		echo 'The window was closed'
		break
	fi
done
