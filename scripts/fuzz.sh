#!/usr/bin/env bash
# fuzz.sh BUILD protocol|config [SECONDS | FILE] [FLAG...]: builds one libFuzzer target and runs it,
# for a time or on one input. The corpus and what is found stay in BUILD.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")
build=$1
target=${2:-}
limit=${3:-60}

case $target in
config) flags=(-max_len=8192 -dict="$root/tests/fuzz/config.dict" "$root/tests/fuzz/config-seeds") ;;
protocol) flags=(-max_len=1200 -len_control=0) ;;
*) echo 'Usage: ./dev fuzz protocol|config [SECONDS | FILE] [FLAG...], or hands [SECONDS [SEED]]' >&2 && exit 2 ;;
esac
shift $(($# < 3 ? $# : 3))

if [[ ! -f $build/build.ninja ]]; then
	"$root/scripts/test-protocols.sh"
	CC='ccache clang-19' CXX='ccache clang++-19' meson setup "$build" "$root" -Dtests=enabled \
		-Db_sanitize=address,undefined -Db_lundef=false -Doptimization=1 \
		-Dcpp_args='-fsanitize=fuzzer-no-link -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS'
fi
program=tests/fuzz/fuzz-$target
ninja -C "$build" -j "$(nproc)" "$program"

# wlroots is not instrumented. Filling freed memory makes it crash when it follows a stale pointer.
export ASAN_OPTIONS=max_free_fill_size=4096:handle_abort=1:quarantine_size_mb=64:${ASAN_OPTIONS:-}
export ASAN_SYMBOLIZER_PATH=/usr/bin/llvm-symbolizer-19 UBSAN_OPTIONS=print_stacktrace=1
mkdir -p "$build/corpus/$target" "$build/found"
common=(-timeout=20 -artifact_prefix="$build/found/$target-" "$@")
if [[ -f $limit ]]; then
	FUZZ_TRACE=1 exec "$build/$program" "${common[@]}" "$limit"
fi
if [[ $target == protocol ]]; then
	# Any bytes are valid steps, and long noise gets deep sooner than mutations of nothing.
	head -c $((1200 * 200)) /dev/urandom | split -b 1200 - "$build/corpus/$target/noise-"
fi
exec "$build/$program" -max_total_time="$limit" -print_final_stats=1 "$build/corpus/$target" \
	"${flags[@]}" "${common[@]}"
