#!/usr/bin/env bash
# The commands of ./dev, run once the system has their packages.
set -euo pipefail
shopt -s inherit_errexit
root=$(dirname "$(dirname "$(readlink -f "$0")")")
# shellcheck source=scripts/environment.sh
source "$root/scripts/environment.sh"
builds=${WLFIT_BUILD_ROOT:-$root/build}
build=$builds/dev

# Lets a fresh clone reuse what another one compiled, and spares a miss the preprocessor's extra run.
export CCACHE_DIR=${CCACHE_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/wlfit/ccache} CCACHE_NOHASHDIR=1 CCACHE_DEPEND=1

quick=(-Dquick_build=true -Doptimization=0 -Ddebug=false)

# configure NAME: sets up that folder of $builds, and again whenever its options here have changed.
configure() {
	local dir=$builds/$1 options=(--werror -Dtests=enabled)
	case $1 in
	dev) options+=("${quick[@]}") ;;
	sanitized) options+=("${quick[@]}" '-Db_sanitize=address,undefined' -Db_lundef=false -D{c,cpp}_args=-g1) ;;
	optimized) options+=(-Ddebug=false) ;;
	tools)
		# With the flags of dev, so that each finds the other's objects in the cache. An unknown
		# compiler's warnings must not stop the demo, though.
		options=("${quick[@]}" -Dauto_features=disabled -Dtools=enabled)
		! is_debian_13 || options+=(--werror)
		;;
	esac
	[[ $1 == tools ]] || "$root/scripts/test-protocols.sh"
	[[ -f $dir/build.ninja && $(cat "$dir/options" 2>/dev/null) == "${options[*]}" ]] && return
	rm -rf "$dir"
	meson setup "$dir" "$root" "${options[@]}"
	echo "${options[*]}" >"$dir/options"
}

# compile NAME [TARGET...]
compile() {
	mkdir -p "$builds"
	(
		flock 9
		configure "$1"
		ninja -C "$builds/$1" -j "$(nproc)" -k 0 "${@:2}"
	) 9>"$builds/$1.lock"
}

# Compiles without touching the command's standard input and output, and is silent when idle.
compile_aside() {
	if ! ninja -C "$build" -n 2>/dev/null | grep -q 'no work to do'; then
		compile dev </dev/null >&2
	fi
	use_built_programs
}

use_built_programs() {
	export PATH=$build/tools:$build/examples:$PATH
	# The loader leaves the layer alone until WLFIT_VULKAN=1.
	export VK_ADD_IMPLICIT_LAYER_PATH=$build/vulkan/implicit_layer.d${VK_ADD_IMPLICIT_LAYER_PATH:+:$VK_ADD_IMPLICIT_LAYER_PATH}
}

# Many tests spend part of their time waiting for frames.
export MESON_TESTTHREADS=${MESON_TESTTHREADS:-$(($(nproc) * 3 / 2))}

mapfile -t long_suites <"$root/tests/long-suites.txt"
quick_set=("${long_suites[@]/#/--no-suite=}")

# chosen NAME suites|targets [ARG...]: of the tests that those arguments of meson test choose.
chosen() {
	compile "$1" --quiet build.ninja </dev/null >&2
	"$root/scripts/chosen-tests.py" "$builds/$1" "$2" --setup online "${@:3}"
}

# compile_tests NAME [ARG...]: builds what the chosen tests need.
compile_tests() {
	local targets
	targets=$(chosen "$1" targets "${@:2}")
	# shellcheck disable=SC2086 # one word to a line
	[[ -z $targets ]] || compile "$1" $targets
}

meson_test=(meson test --no-rebuild --setup online --print-errorlogs)

# run_in NAME [ARG...]: builds the chosen tests and runs them.
run_in() {
	compile_tests "$@"
	"${meson_test[@]}" -C "$builds/$1" "${@:2}"
}

# Prints the suites that ./dev would run with these arguments.
suites_for() {
	case $* in
	test) chosen dev suites "${quick_set[@]}" ;;
	'test --all' | 'test --rest') chosen dev suites ;;
	test*' --all'* | test*' --rest'*) die '--all and --rest take no other argument' ;;
	*' --list'*) ;;
	test*) chosen dev suites "${@:2}" ;;
	sanitize*) chosen sanitized suites "${@:2}" ;;
	esac
}

# The emulated machine has one core and takes longest, so it runs beside all else. growth has one
# thread too, and shares the end with it.
run_rest() {
	local log=$build/meson-logs/kms.txt status=0
	compile_tests dev --suite=kms
	"${meson_test[@]}" -C "$build" --suite=kms --logbase=testlog-kms >"$log" 2>&1 &
	machine=$!
	trap 'kill "$machine" 2>/dev/null || true' EXIT

	run_in dev "${long_suites[@]/#/--suite=}" --no-suite={growth,kms}
	echo 'Again, under AddressSanitizer and UndefinedBehaviorSanitizer, with each scenario in one host'
	ONE_HOST_EACH=1 run_in sanitized
	run_in optimized --suite=growth

	echo 'The suite kms, which has been running meanwhile'
	wait "$machine" || status=$?
	trap - EXIT
	cat "$log"
	return "$status"
}

run_tests() {
	case $* in
	'')
		run_in dev "${quick_set[@]}"
		echo "Left out: the sanitizers and the suites ${long_suites[*]}. ./dev test --all runs everything."
		;;
	--all)
		run_in dev "${quick_set[@]}"
		run_rest
		;;
	--rest) run_rest ;;
	*--list*)
		compile dev --quiet build.ninja >&2
		meson test -C "$build" --no-rebuild --setup online "$@"
		;;
	*)
		# Its counts of instructions hold only for a build like a user's.
		if [[ $* == *growth* && $(chosen dev suites "$@") == *growth* ]]; then
			run_in optimized "$@"
		else
			run_in dev "$@"
		fi
		;;
	esac
}

command=$1
shift
case $command in
build) compile dev "$@" ;;
test) run_tests "$@" ;;
sanitize) run_in sanitized "$@" ;;
suites) suites_for "$@" ;;
package) exec "$root/scripts/package.sh" "$builds/package" ;;
record-interface)
	compile_aside
	exec "$root/scripts/interface/record.sh" "$root" "$build"/plugin/libwlfit-0.*.so
	;;
lint)
	# This build has a command for each file, and the linter needs only its generated headers.
	compile optimized --quiet build.ninja >&2
	mapfile -t headers < <(ninja -C "$builds/optimized" -t targets all | sed -n 's/\.h: CUSTOM_COMMAND.*/.h/p')
	compile optimized --quiet "${headers[@]}" >&2
	exec "$root/scripts/lint.sh" "$builds/optimized" "$@"
	;;
bench)
	if [[ ${1:-} == NEON ]]; then
		exec "$root/tests/bench/neon.sh" "$build"
	fi
	build=$builds/optimized
	compile optimized tests/bench/bench-scaler >&2
	if (($# == 0)); then
		compile optimized tests/bench/bench-hosts hosts >&2
		use_built_programs
		HOST_PRELOAD=$build/tests/rig/librig.so "$build/tests/bench/bench-hosts" | sed -un 's/^host: //p'
	fi
	exec "$build/tests/bench/bench-scaler" "$@"
	;;
fuzz)
	[[ ${1:-} == hands ]] || exec "$root/scripts/fuzz.sh" "$builds/fuzz" "$@"
	HANDS_SECONDS=${2:-60} HANDS_SEED=${3:-$RANDOM} run_in dev --suite hands --verbose \
		--num-processes 3 --timeout-multiplier 0
	;;
soak)
	SOAK_CYCLES=${1:-10000} run_in optimized --suite soak --suite growth --verbose \
		--num-processes 1 --timeout-multiplier 0
	;;
programs)
	compile_aside
	exec meson test -C "$build" --no-rebuild --suite all-programs --verbose --test-args="$*"
	;;
demo)
	compile tools </dev/null >&2
	PATH=$builds/tools/tools:$PATH exec "$root/scripts/demo.sh" "$builds/demo" "$@"
	;;
exec)
	compile_aside
	exec "$@"
	;;
esac
