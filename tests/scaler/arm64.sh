#!/usr/bin/env bash
# arm64.sh BUILD SOURCE...: cross-builds the scaler's tests and runs them under qemu-user.
set -euo pipefail
root=$(readlink -f "$(dirname "$0")/../..")
build=$1
shift
cache=${XDG_CACHE_HOME:-$HOME/.cache}/wlfit
cmocka=$cache/arm64-cmocka

for tool in aarch64-linux-gnu-g++ apt-get ccache qemu-aarch64; do
	command -v "$tool" >/dev/null || {
		echo "$tool is missing: run ./dev test, or leave this out with --no-suite arm64" >&2
		exit 1
	}
done

# With apt state of its own, so that the system gains no foreign architecture.
fetch_cmocka() (
	work=$(mktemp -d "$cmocka.XXXXXX")
	trap 'rm -rf "$work"' EXIT
	cd "$work"
	mkdir -p lists/partial
	touch status
	apt=(apt-get -q -o APT::Architecture=arm64 -o APT::Architectures=arm64
		-o Acquire::Languages=none -o "Dir::State::Lists=$work/lists"
		-o "Dir::State::status=$work/status" -o "Dir::Cache=$work")
	"${apt[@]}" update
	"${apt[@]}" download libcmocka0
	dpkg-deb --extract libcmocka0_*.deb files
	mv files/usr/lib/aarch64-linux-gnu "$cmocka"
)

mkdir -p "$cache" "$build/include"
(
	flock 9
	[[ -d $cmocka ]] || fetch_cmocka
) 9>"$cmocka.lock"

# These headers are the same on every architecture; the rest of the system's are not.
include_folder() { pkg-config --variable=includedir "$1"; }
ln -sf -t "$build/include" "$(include_folder libhwy)/hwy" "$(include_folder cmocka)/cmocka.h" \
	"$(include_folder libdrm)"/libdrm/drm{,_fourcc,_mode}.h

# Relative paths, so that another checkout hits the same cache entries.
cd "$build"
top=$(realpath --relative-to=. "$root")
{
	echo "flags = -Wall -Wextra -Wno-missing-field-initializers -Werror -isystem include \$"
	echo "  -I$top/plugin -I$top/plugin/include -I$top/tests"
	cat <<'END'
rule compile
  command = ccache aarch64-linux-gnu-$compiler $flags $level -MD -MF $out.d -c $in -o $out
  depfile = $out.d
rule link
  command = aarch64-linux-gnu-g++ $in $library -o $out
END
	objects=()
	for source; do
		source=$(cd "$OLDPWD" && realpath --relative-to="$root" "$source")
		objects+=("$source.o")
		echo "build $source.o: compile $top/$source"
		[[ $source == *.c ]] && echo '  compiler = gcc -std=c11' || echo '  compiler = g++ -std=c++20'
		# The scaler is built as it ships; its tests, as fast as they compile and run together.
		[[ $source == plugin/* ]] && echo '  level = -O2' || echo '  level = -O1'
	done
	echo "build test-scaler: link ${objects[*]}"
	echo "  library = '$cmocka/libcmocka.so.0'"
} >build.ninja
ninja -j "$(nproc)"

libc=$(aarch64-linux-gnu-gcc -print-file-name=libc.so.6)
system=$(readlink -f "$(dirname "$libc")/..")
exec qemu-aarch64 -cpu cortex-a72 -L "$system" -E "LD_LIBRARY_PATH=$system/lib:$cmocka" ./test-scaler
