#!/usr/bin/env bash
# package.sh FOLDER: makes the Debian packages in FOLDER, checks them and prints their paths.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")
mkdir -p "$1"
out=$(readlink -f "$1")
exec 9>"$out/lock"
flock 9

rm -rf "$out"/{source,tmp,*.deb,*.buildinfo,*.changes}
mkdir "$out"/{source,tmp}
export TMPDIR=$out/tmp DEB_BUILD_OPTIONS="terse ${DEB_BUILD_OPTIONS:-}"
umask 022

# In a copy, because dpkg writes into the source and beside it.
tar -c -C "$root" LICENSE meson.build meson.options data debian docs examples plugin protocol tools vulkan |
	tar -x -C "$out/source" --no-same-owner --no-same-permissions
(cd "$out/source" && dpkg-buildpackage --build=binary --no-sign --no-pre-clean) >&2
lintian --allow-root --no-cfg --fail-on error,warning "$out"/*.changes >&2
printf '%s\n' "$out"/*.deb
