#!/usr/bin/env bash
# package.sh FOLDER: makes the Debian packages in FOLDER, checks them and prints their paths.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")
# shellcheck source=scripts/environment.sh
source "$root/scripts/environment.sh"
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

# debian/ is written for Debian 13's wlroots. Here the plugin is for every release that the system
# has, and the library for the newest.
fit_to_system() {
	local releases release file
	mapfile -t releases < <(buildable_wlroots)
	((${#releases[@]})) || die 'pkg-config finds no wlroots 0.18, 0.19 or 0.20'
	sed -i "s/-Dwlroots=0\.18/-Dwlroots=$(IFS=, && echo "${releases[*]}")/" rules
	sed -i "s/0\.18/${releases[-1]}/g" control libwlfit-*
	for file in libwlfit-0.18-0.*; do
		[[ -e ${file/0.18/${releases[-1]}} ]] || mv "$file" "${file/0.18/${releases[-1]}}"
	done
	for release in "${releases[@]::${#releases[@]}-1}"; do
		printf '%s\n' "usr/lib/*/libwlfit-$release.so*" "usr/lib/*/pkgconfig/wlfit-$release.pc"
	done >not-installed
}
(cd "$out/source/debian" && fit_to_system)

(cd "$out/source" && dpkg-buildpackage --build=binary --no-sign --no-pre-clean) >&2
lintian --allow-root --no-cfg --fail-on error,warning "$out"/*.changes >&2
printf '%s\n' "$out"/*.deb
