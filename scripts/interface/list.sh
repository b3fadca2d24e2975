#!/usr/bin/env bash
# list.sh SOURCE LIBRARY: prints what that checkout and its library promise, one promise to a line.
set -euo pipefail
export LC_ALL=C
here=$(dirname "$(readlink -f "$0")")
source=$1
library=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# As name@VERSION. Whether a version is the default makes no difference to an old caller. A name
# without our prefix stands in for another library's, and is not for callers.
nm --dynamic --defined-only "$library" | awk '$3 ~ /^wlfit_/ { sub("@@", "@", $3); print $3 }' >"$work/symbols"

# The types come from a file that sees only the public headers, so no private one can get in.
compile() { cc -std=gnu11 -I "$source/plugin/include" "$@" "$work/probe.c"; }
for header in "$source"/plugin/include/wlfit/*.h; do
	echo "#include <wlfit/${header##*/}>"
done >"$work/probe.c"
aggregates=$(compile -E -P | tr '\n' ' ' | grep -oP '(struct|union) wlfit_\w+(?=\s*\{)')
{
	cut -d @ -f 1 "$work/symbols" | sort -u | sed 's/.*/__typeof__(&) *type_of_&;/'
	while read -r kind name; do
		echo "char alignment_of_${name}[_Alignof($kind $name)];"
	done <<<"$aggregates"
} >>"$work/probe.c"
compile -g -fno-eliminate-unused-debug-types -shared -o "$work/probe.so"

{
	objdump --private-headers "$library" | sed -nE 's/^ *SONAME *(.*)-[0-9.]+(\.so.*)/soname \1-RELEASE\2/p'
	sed 's/^/symbol /' "$work/symbols"
	sed -n 's/^#include/header/p' "$work/probe.c"
	compile -E -dM | sed -nE 's/^#define (WLFIT_\S+) (.+)/macro \1: \2/p'
	abidw --load-all-types "$work/probe.so" | xsltproc "$here/headers.xsl" -
	xsltproc "$here/protocol.xsl" "$source"/protocol/*.xml
} | sort -u
