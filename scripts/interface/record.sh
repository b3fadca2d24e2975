#!/usr/bin/env bash
# record.sh SOURCE LIBRARY...: notes the present interface as released, unless that hides a break.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
released=$1/tests/abi/released.txt

[[ ! -e $released ]] || "$here/check.sh" "$@"
present=$("$here/list.sh" "$1" "$2")
printf '%s\n' '# Written by ./dev record-interface. Each line must stay true.' "$present" >"$released"
echo "recorded $(wc -l <<<"$present") promises in $released"
