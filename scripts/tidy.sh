#!/usr/bin/env bash
# tidy.sh BUILD FILE...: clang-tidy on each file. A pass is remembered by the content of the
# file, of the project's headers that it includes and of the settings, and is not repeated.
set -euo pipefail
build=$1
shift
passes=${XDG_CACHE_HOME:-$HOME/.cache}/wlfit/tidy
mkdir -p "$passes"
version=$(clang-tidy --version | head -n 1)

# One line for each source and each file of the project or the build that it reads.
"$(dirname "$(readlink -f "$(command -v clang-tidy)")")/clang-scan-deps" -j "$(nproc)" \
	--compilation-database="$build/compile_commands.json" 2>/dev/null | awk -v root="$PWD/" -v build="$build/" '
	/^[^ ]/ { source = ""; $1 = "" }
	{
		for (i = 1; i <= NF; i++) {
			if ($i != "" && $i != "\\") {
				while (sub(/\/[^\/.][^\/]*\/\.\.\//, "/", $i)) continue
				if (source == "") source = $i
				if (index($i, root) == 1 || index($i, build) == 1) print source, $i
			}
		}
	}' >"$build/includes.txt" || true # clang-tidy says what is wrong with a file that cannot be read

inputs_of() {
	awk -v file="$PWD/$1" '$1 == file { print $2 }' "$build/includes.txt" | sort -u
}

# Prints each file that has not passed as it is, and where to note its pass.
unchecked() {
	local -A settings=()
	local file folder key
	for file in "${@#./}"; do
		folder=$(dirname "$file")
		[[ -v settings[$folder] ]] || settings[$folder]=$(clang-tidy -p "$build" --dump-config "$file")
		key=$({
			printf '%s\n' "$file" "$version" "${settings[$folder]}" ''
			cat "$file"
			inputs_of "$file" | xargs -r cat
		} | sha256sum | cut -d ' ' -f 1)
		[[ -e $passes/$key ]] || printf '%s\0' "$file" "$passes/$key"
	done
}

check() {
	local report
	if ! report=$(clang-tidy -p "$build" --quiet --extra-arg=-Wno-unknown-warning-option "$1" 2>&1); then
		echo "$report"
		return 1
	fi
	touch "$2"
}

export build
export -f check
unchecked "$@" | xargs -0 -r -n 2 -P "$(nproc)" bash -c 'check "$@"' check
