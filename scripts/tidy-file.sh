#!/usr/bin/env bash
# tidy-file.sh BUILD FILE: clang-tidy on one file. A pass is remembered by the content of the
# file, of the project's headers that it includes and of the settings, and is not repeated.
set -euo pipefail
build=$1
file=${2#./}
passes=${XDG_CACHE_HOME:-$HOME/.cache}/wlfit/tidy

# Ninja recorded the includes while it compiled the file. System headers have absolute paths.
inputs() {
	ninja -C "$build" -t deps | awk -v file="/$file" '
		/^[^ ]/ { first = 1; next }
		first { wanted = substr($1, length($1) - length(file) + 1) == file; first = 0 }
		wanted && $1 ~ /^[^\/]/ { print $1 }' | sort -u
}

key=$({
	echo "$file"
	clang-tidy --version | head -n 1
	clang-tidy -p "$build" --dump-config "$file"
	cat "$file"
	inputs | (cd "$build" && xargs -r cat)
} | sha256sum | cut -d ' ' -f 1)
[[ ! -e $passes/$key ]] || exit 0

if ! report=$(clang-tidy -p "$build" --quiet --extra-arg=-Wno-unknown-warning-option "$file" 2>&1); then
	echo "$report"
	exit 1
fi
mkdir -p "$passes"
touch "$passes/$key"
