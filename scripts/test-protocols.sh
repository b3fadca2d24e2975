#!/usr/bin/env bash
# test-protocols.sh [--folder]: puts the XML of wlroots' own protocols, which the tests' clients
# speak, in the cache. With --folder it only prints where that is.
set -euo pipefail
folder=${XDG_CACHE_HOME:-$HOME/.cache}/wlfit/protocols
if [[ ${1:-} == --folder ]]; then
	echo "$folder"
	exit
fi
[[ ! -d $folder ]] || exit 0

if ! command -v apt-get >/dev/null; then
	echo "The tests need a copy of wlr-protocols as $folder/wlr," \
		"and wlroots' input-method-unstable-v2.xml in $folder/misc" >&2
	exit 1
fi

mkdir -p "${folder%/*}"
work=$(mktemp -d "$folder.XXXXXX")
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir -p lists/partial result

# Debian ships the XML only with the Rust bindings, and installing those brings 145 crates. With
# lists of its own, apt needs no root, and the system's may be stale.
apt=(-qq -o Acquire::Languages=none -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD"
	-o "APT::Sandbox::User=$(id -un)")
apt-get "${apt[@]}" update >&2
apt-get "${apt[@]}" download librust-wayland-protocols-{misc,wlr}-dev >&2
for package in ./*.deb; do
	dpkg-deb --extract "$package" files
done
mv files/usr/share/cargo/registry/wayland-protocols-wlr-*/wlr-protocols result/wlr
mv files/usr/share/cargo/registry/wayland-protocols-misc-*/protocols result/misc
# Another run may have finished first.
mv --no-target-directory result "$folder" || [[ -d $folder ]]
