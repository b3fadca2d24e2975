#!/usr/bin/env bash
# An install works from any folder, with no help from the environment.
# shellcheck source=tests/install/installed.sh
source "$(dirname "$0")/installed.sh"
need cage desktop-file-validate systemd-analyze
libraries=$prefix/${LIBDIR:?}
examples=$prefix/${DATADIR:?}/doc/wlfit/examples

# Only a build for /usr counts on the loader's own search.
[[ $PREFIX != /usr ]] || export LD_LIBRARY_PATH=$libraries
loaded=$(ldd "$(command -v wlfit-kiosk)" | awk '/libwlfit/ { print $3 }')
[[ $(readlink -f "$loaded") == "$libraries"/* ]] || fail "the kiosk loads $loaded"

"$here/main-job.sh" wlfit --background '#0000ff' -- cage --
"$here/main-job.sh" wlfit-kiosk --background '#0000ff' --

# Each finds the module, and that finds its shaders.
for host in 'wlfit -- cage --' 'wlfit-kiosk --'; do
	# shellcheck disable=SC2086 # several words
	"$here/shader-job.sh" $host
done

expect_contains "$(wlfit --check "$examples/config.toml")" 'valid, 6 rules'
for host in labwc sway; do
	entry=$examples/wlfit-$host.desktop
	expect_contains "$(cat "$entry")" "Exec=\"$PREFIX/$BINDIR/wlfit\" -- $host"
	# The validator knows only application entries, which lack this key of a session's.
	grep -v ^DesktopNames= "$entry" >session.desktop
	desktop-file-validate session.desktop
done

sed "s|\"$PREFIX/|\"$prefix/|g" "$examples/wlfit-kiosk.service" >wlfit-kiosk.service
complaints=$(systemd-analyze verify --man=no --recursive-errors=no ./wlfit-kiosk.service 2>&1) ||
	fail "$complaints"
[[ $complaints != *wlfit-kiosk.service* ]] || fail "$complaints"
