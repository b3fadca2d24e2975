#!/usr/bin/env bash
# A plain setup builds no test. With tests=auto it warns of what they lack and goes on. The library
# can be had alone, and a plain meson test stays offline.
root=$(readlink -f "$(dirname "$0")/../..")
# shellcheck source=tests/support/check.sh
source "$root/tests/support/check.sh"
cd "$work"

cat >pkg-config <<'END'
#!/bin/sh
case " $* " in *" xcb-icccm "*) exit 1 ;; esac
exec pkg-config "$@"
END
chmod +x pkg-config
export PKG_CONFIG=$work/pkg-config

log=$(meson setup build "$root" 2>&1) || fail "$log"
steps=$(ninja -C build -t commands all)
! grep -m 1 -E ' -o tests/' <<<"$steps" || fail 'a plain build compiles tests'

log=$(meson setup --reconfigure build "$root" -Dtests=auto 2>&1) || fail "$log"
expect_contains "$log" 'WARNING: THE TESTS ARE OFF. They need xcb-icccm'
! log=$(meson setup --reconfigure build "$root" -Dtests=enabled 2>&1) || fail 'tests=enabled went on without them'
expect_contains "$log" 'The tests need xcb-icccm'

log=$(meson setup library "$root" -Dauto_features=disabled 2>&1) || fail "$log"
others=$(meson introspect --installed library | grep -oP ': "\K[^"]+' | grep -vE 'libwlfit-0|\.pc$|include|wlfit-v1.xml' || true)
[[ -z $others ]] || fail "with every feature off, more than the library is installed: $others"

sed -i 's/xcb-icccm/libplacebo/' pkg-config
log=$(meson setup --buildtype=plain no-placebo "$root" 2>&1) || fail "$log"
installed=$(meson introspect --installed no-placebo)
expect_contains "$installed" wlfit-kiosk
[[ $installed != *wlfit-shader* ]] || fail 'the shader module is built without libplacebo'

plain=$(meson test -C "${BUILD:?}" --no-rebuild --list)
expect_contains "$plain" subproject
! grep -E ':(arm64|kms|package) ' <<<"$plain" || fail 'a plain meson test would use the network'

# A library that tests/needs does not know of would stop the setup where it is missing.
grep -rhoP "\bdependency\(\K'(?!dl'|threads')[^']+'(?!, required: false)" "$root/tests" --include=meson.build --exclude-dir=consumer |
	while read -r name; do
		grep -qF "$name" "$root/tests/needs/meson.build" || fail "add $name to tests/needs/meson.build"
	done
