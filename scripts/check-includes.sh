#!/usr/bin/env bash
# check-includes.sh [ROOT]: each folder of plugin/ includes only those above it in the table of
# docs/architecture.md, and the includes inside a folder form no cycle.
set -euo pipefail
cd "${1:-$(dirname "$(readlink -f "$0")")/..}"

declare -A rank=()
# shellcheck disable=SC2013,SC2016 # one word to a line; the backquotes are Markdown's
for folder in $(sed -n 's/^| `\([a-z0-9]*\)\/` |.*/\1/p' docs/architecture.md); do
	rank[$folder]=${#rank[@]}
done

# One line for each include: the including file and the included one.
includes() {
	grep -r -o --include='*.[ch]pp' '^#include "[a-z0-9]*/[^"]*' plugin |
		sed 's/^plugin\///; s/:#include "/ /'
}

status=0
while read -r file included; do
	from=${rank[${file%%/*}]:-} to=${rank[${included%%/*}]:-}
	if [[ -z $from ]]; then
		echo "plugin/$file: docs/architecture.md does not list its folder"
		status=1
	elif [[ -n $to ]] && ((to > from)); then
		echo "plugin/$file: includes $included, from a folder below its own"
		status=1
	fi
done < <(includes)

# A header and its source are one unit.
includes | sed -E 's/\.[ch]pp//g' | tsort >/dev/null || status=1
exit $status
