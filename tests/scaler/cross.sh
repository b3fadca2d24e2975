# shellcheck shell=bash
# Builds and runs programs for arm64. To be sourced.
root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
cache=${XDG_CACHE_HOME:-$HOME/.cache}/wlfit

# need_cross_tools ADVICE
need_cross_tools() {
	for tool in aarch64-linux-gnu-g++ apt-get ccache qemu-aarch64; do
		command -v "$tool" >/dev/null || {
			echo "$tool is missing: $1" >&2
			exit 1
		}
	done
}

# fetch_libraries FOLDER PACKAGE...: once, and with apt state of its own, so that the system gains
# no foreign architecture.
fetch_libraries() (
	folder=$1
	shift
	mkdir -p "$cache"
	exec 9>"$folder.lock"
	flock 9
	[[ ! -d $folder ]] || exit 0
	work=$(mktemp -d "$folder.XXXXXX")
	trap 'rm -rf "$work"' EXIT
	cd "$work" || exit
	mkdir -p lists/partial
	touch status
	apt=(apt-get -q -o APT::Architecture=arm64 -o APT::Architectures=arm64
		-o Acquire::Languages=none -o "Dir::State::Lists=$work/lists"
		-o "Dir::State::status=$work/status" -o "Dir::Cache=$work")
	"${apt[@]}" update
	"${apt[@]}" download "$@"
	for package in ./*.deb; do
		dpkg-deb --extract "$package" files
	done
	mv files/usr/lib/aarch64-linux-gnu "$folder"
)

include_folder() { pkg-config --variable=includedir "$1"; }

# cross_build BUILD LIBRARIES SOURCE...: makes BUILD/program, with every library in that folder. It
# sees only the headers in BUILD/include, which must be the same on every architecture.
cross_build() (
	build=$1
	libraries=$2
	shift 2
	ln -sf -t "$build/include" "$(include_folder libhwy)/hwy" \
		"$(include_folder libdrm)"/libdrm/drm{,_fourcc,_mode}.h
	# Relative paths, so that another checkout hits the same cache entries.
	top=$(realpath --relative-to="$build" "$root")
	{
		echo "flags = -Wall -Wextra -Wno-missing-field-initializers -Werror -isystem include \$"
		echo "  -I$top/plugin -I$top/plugin/include -I$top/tests"
		cat <<'END'
rule compile
  command = ccache aarch64-linux-gnu-$compiler $flags $level -MD -MF $out.d -c $in -o $out
  depfile = $out.d
rule link
  command = aarch64-linux-gnu-g++ $in $libraries -o $out
END
		objects=()
		for source; do
			source=$(realpath --relative-to="$root" "$source")
			objects+=("$source.o")
			echo "build $source.o: compile $top/$source"
			[[ $source == *.c ]] && echo '  compiler = gcc -std=c11' || echo '  compiler = g++ -std=c++20'
			# The scaler is built as it ships; its tests, as fast as they compile and run together.
			[[ $source == plugin/* ]] && echo '  level = -O2' || echo '  level = -O1'
		done
		echo "build program: link ${objects[*]}"
		echo "  libraries = $(find "$libraries" -maxdepth 1 -type f -name '*.so.*' -printf "'%p' ")"
	} >"$build/build.ninja"
	ninja -C "$build" -j "$(nproc)"
)

# emulate LIBRARIES [QEMU-OPTION...] PROGRAM [ARG...]
emulate() {
	local libraries=$1 system
	shift
	system=$(readlink -f "$(dirname "$(aarch64-linux-gnu-gcc -print-file-name=libc.so.6)")/..")
	qemu-aarch64 -cpu cortex-a72 -L "$system" -E "LD_LIBRARY_PATH=$system/lib:$libraries" "$@"
}
