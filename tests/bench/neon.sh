#!/usr/bin/env bash
# neon.sh BUILD: counts the arm64 instructions that wlfit, pixman and libyuv run for each output
# pixel, under qemu-user. A count is not a time.
set -euo pipefail
# shellcheck source=tests/scaler/cross.sh
source "$(dirname "$0")/../scaler/cross.sh"
build=$1/tests/bench/arm64
peers=$cache/arm64-peers

need_cross_tools 'run ./dev bench NEON'
fetch_libraries "$peers" libjpeg62-turbo libpixman-1-0 libyuv0 >&2
mkdir -p "$build/include"
ln -sf -t "$build/include" "$(include_folder pixman-1)"/{pixman-1/*.h,libyuv}
cross_build "$build" "$peers" "$root"/plugin/scaler/*.cpp "$root"/tests/bench/{count,stage}.cpp >&2

# QEMU lists each block's instructions when it translates it, and names it each time that it runs.
# The program's frame lies between two calls of mark().
instructions() {
	emulate "$peers" -d in_asm,exec,nochain -D /dev/stdout "$build/program" "$@" | awk '
		/^IN:/ { fresh = 0 }
		/^0x/ { fresh++ }
		/^OBJD-T:/ { fresh += length($2) / 8 }
		/^Trace/ {
			if (fresh) size[$3] = fresh
			fresh = 0
			if ($NF == "mark" && last != "mark") marks++
			if (marks == 1) total += size[$3]
			last = $NF
		}
		END { if (marks != 2) exit 1; print total }'
}

# The difference between two strips of a frame leaves out what is done once for each frame.
per_pixel() {
	local from=$1 to=$2 name=$3 short long
	short=$(instructions "$name" "$from" $((from / 320)) "$to" $((to / 320)))
	long=$(instructions "$name" "$from" $((from / 160)) "$to" $((to / 160)))
	awk "BEGIN { printf \"%-16s%6.2f\\n\", \"$name\", ($long - $short) / ($to * $to / 320) }"
}

table() {
	local from=$1 to=$2 name
	shift 2
	printf '\nNEON instructions an output pixel, %s wide to %s\n' "$from" "$to"
	for name; do
		per_pixel "$from" "$to" "$name"
	done
}

linear=({wlfit,pixman,libyuv}' linear')
table 1280 1920 "${linear[@]}" {wlfit,pixman,libyuv}' nearest' 'wlfit detail' {wlfit,libyuv}' NV12'
table 1920 3840 "${linear[@]}" {wlfit,pixman,libyuv}' nearest' 'wlfit detail'
table 3840 1920 "${linear[@]}"
table 3840 1280 "${linear[@]}"
