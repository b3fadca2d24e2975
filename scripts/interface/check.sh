#!/usr/bin/env bash
# check.sh SOURCE LIBRARY...: fails unless each library keeps every promise that was released.
set -euo pipefail
export LC_ALL=C
here=$(dirname "$(readlink -f "$0")")
source=$1
shift
released=$(grep -v '^#' "$source/tests/abi/released.txt" | sort)

for library in "${@:?name a library}"; do
	present=$("$here/list.sh" "$source" "$library")
	# Offsets can be compared only where pointers have the size that they were recorded with.
	broken=$(comm -23 <(echo "$released") <(echo "$present") |
		awk -v own="layout-$(getconf LONG_BIT)" '$1 !~ /^layout-/ || $1 == own')
	if [[ -n $broken ]]; then
		echo "These changes break callers of a released ${library##*/} or protocol:"
		while read -r promise; do
			echo "  was: $promise"
			echo "  now: $(grep -F "${promise%%:*}:" <<<"$present" || echo gone)"
		done <<<"$broken"
		echo 'docs/compatibility.md says what may change.'
		exit 1
	fi >&2
	echo "${library##*/} keeps what was released"
done
