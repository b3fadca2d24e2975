#!/usr/bin/env bash
# lint.sh BUILD [--fix] [FILE...]: clang-format, shellcheck, the include order and clang-tidy.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
build=$1
shift

format=(--dry-run --Werror)
if [[ ${1:-} == --fix ]]; then
	format=(-i)
	shift
fi

files=("$@")
((${#files[@]})) || mapfile -t files < <(find . -path ./build -prune -o -path ./.git -prune -o -type f -print)

matching() { printf '%s\n' "${files[@]}" | grep -E "$1" || true; }

echo 'clang-format'
matching '\.(c|h|cpp|hpp)$' | xargs -r clang-format "${format[@]}"
echo 'shellcheck'
matching '(\.sh|\.bash|(^|/)(dev|PKGBUILD)|\.ci/run)$' | xargs -r shellcheck --external-sources
echo 'includes'
scripts/check-includes.sh
echo 'clang-tidy'
matching '\.(c|cpp)$' | xargs -r scripts/tidy.sh "$build"
echo 'lint passed'
