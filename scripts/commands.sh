#!/usr/bin/env bash
# The commands of ./dev, run once the system has their packages.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")
builds=${WLFIT_BUILD_ROOT:-$root/build}
build=$builds/dev

# Lets a fresh clone reuse what another one compiled.
export CCACHE_DIR=${CCACHE_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/wlfit/ccache} CCACHE_NOHASHDIR=1

# compile DIR OPTION...
compile() {
	local dir=$1
	shift
	mkdir -p "$builds"
	(
		flock 9
		[[ -f $dir/build.ninja ]] || meson setup "$dir" "$root" "$@"
		ninja -C "$dir" -j "$(nproc)" -k 0
	) 9>"$dir.lock"
}

compile_with_tests() {
	"$root/scripts/test-protocols.sh"
	compile "$@" --werror -Dtests=enabled
}

# Compiles without touching the command's standard input and output, and is silent when idle.
compile_aside() {
	if ! ninja -C "$build" -n 2>/dev/null | grep -q 'no work to do'; then
		compile_with_tests "$build" </dev/null >&2
	fi
	export PATH=$build/tools:$build/examples:$PATH
	# The loader leaves the layer alone until WLFIT_VULKAN=1.
	export VK_ADD_IMPLICIT_LAYER_PATH=$build/vulkan/implicit_layer.d${VK_ADD_IMPLICIT_LAYER_PATH:+:$VK_ADD_IMPLICIT_LAYER_PATH}
}

# Many tests spend part of their time waiting for frames.
export MESON_TESTTHREADS=${MESON_TESTTHREADS:-$(($(nproc) * 3 / 2))}

run_sanitized() {
	compile_with_tests "$builds/sanitized" -Db_sanitize=address,undefined -Db_lundef=false -Doptimization=1
	meson test -C "$builds/sanitized" --no-rebuild --setup online --print-errorlogs "$@"
}

run_tests() {
	compile_with_tests "$build"
	meson test -C "$build" --no-rebuild --setup online --print-errorlogs "$@"
	(($# == 0)) || return 0
	echo 'Again, under AddressSanitizer and UndefinedBehaviorSanitizer, with each scenario in one host'
	ONE_HOST_EACH=1 run_sanitized
}

command=$1
shift
case $command in
build) compile_with_tests "$build" ;;
test) run_tests "$@" ;;
sanitize) run_sanitized "$@" ;;
package) exec "$root/scripts/package.sh" "$builds/package" ;;
record-interface)
	compile_aside
	exec "$root/scripts/interface/record.sh" "$root" "$build"/plugin/libwlfit-0.*.so
	;;
lint)
	compile_aside
	exec "$root/scripts/lint.sh" "$build" "$@"
	;;
bench)
	if [[ ${1:-} == NEON ]]; then
		exec "$root/tests/bench/neon.sh" "$build"
	fi
	compile_aside
	if (($# == 0)); then
		HOST_PRELOAD=$build/tests/rig/librig.so "$build/tests/bench/bench-hosts" | sed -un 's/^host: //p'
	fi
	exec "$build/tests/bench/bench-scaler" "$@"
	;;
fuzz) exec "$root/scripts/fuzz.sh" "$builds/fuzz" "$@" ;;
soak)
	compile_aside
	SOAK_CYCLES=${1:-10000} exec meson test -C "$build" --no-rebuild --suite soak --verbose \
		--num-processes 1 --timeout-multiplier 0
	;;
programs)
	compile_aside
	exec meson test -C "$build" --no-rebuild --suite all-programs --verbose --test-args="$*"
	;;
demo)
	compile "$builds/tools" -Dauto_features=disabled -Dtools=enabled -Ddebug=false </dev/null >&2
	PATH=$builds/tools/tools:$PATH exec "$root/scripts/demo.sh" "$builds/demo" "$@"
	;;
exec)
	compile_aside
	exec "$@"
	;;
esac
