#!/usr/bin/env bash
# main-job.sh COMPOSITOR...: that command must fit $WINDOW, which is 64x48, between blue bars on a
# 1280x720 screen, and stretch it when wlfitctl says so.
# shellcheck source=tests/support/check.sh
source "$(dirname "$0")/../support/check.sh"
need grim wlfitctl

# In /tmp, because the path of a socket must be short.
runtime=$(mktemp -d /tmp/wlfit-XXXXXX)
export XDG_RUNTIME_DIR=$runtime XDG_CONFIG_HOME=$work WLR_BACKENDS=headless WLR_RENDERER=pixman
env -u DISPLAY -u WAYLAND_DISPLAY "$@" "${WINDOW:?}" card 'A card' >"$work/log" 2>&1 &
compositor=$!
trap 'kill "$compositor" && wait "$compositor" || true; cat "$work/log"; rm -rf "$work" "$runtime"' EXIT
export WAYLAND_DISPLAY=wayland-0

# colours_at X,Y...
colours_at() {
	local point header=$'P6\n1280 720\n255\n'
	grim -t ppm "$work/screen" || return
	for point; do
		od -An -tx1 -N3 -j $((${#header} + 3 * (${point#*,} * 1280 + ${point%,*}))) "$work/screen" | tr -d ' '
	done | paste -sd ' '
}

# expect_colours 'COLOUR...' X,Y...
expect_colours() {
	local seen deadline=$((SECONDS + 30))
	until seen=$(colours_at "${@:2}" 2>&1) && [[ $seen == "$1" ]]; do
		kill -0 "$compositor" || fail 'the compositor ended'
		((SECONDS < deadline)) || fail "at ${*:2} the screen has $seen, expected $1"
		sleep 0.1
	done
}

bar=0000ff left=ff0000 right=00ff00
expect_colours "$bar $left $left $right $right $bar" 159,0 160,0 620,360 660,360 1119,719 1120,719
expect_contains "$(wlfitctl list --json)" '"source":{"width":64,"height":48}'
expect_contains "$(wlfitctl set --app-id card mode=stretch filter=nearest)" 'stretch, 64x48 to 1280x720'
expect_colours "$left $left $right $right" 0,0 639,360 640,360 1279,719
echo "scaled by $*"
