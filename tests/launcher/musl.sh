#!/usr/bin/env bash
# What Debian's musl tools allow. They have no C++ library and no wlroots, so wlfit itself cannot be
# built with them.
here=$(dirname "$(readlink -f "$0")")
# shellcheck source=tests/support/check.sh
source "$here/../support/check.sh"
need musl-gcc nm
cd "$work"
plugin=$here/../../plugin

# musl has each function that wlfit takes from glibc, but for those that glibc's headers or the
# compiler put in place of a standard one.
nm --dynamic --defined-only --just-symbols /lib/ld-musl-*.so.1 | sort -u >in-musl
nm --dynamic --undefined-only --just-symbols "${BUILD:?}"/tools/{wlfit,wlfitctl} \
	"$BUILD"/plugin/preload/libwlfit-*.so | sed -n 's/@GLIBC_.*//p' | grep -v '^_' | sed 's/64$//' |
	sort -u >needed
grep -qx dlopen needed || fail 'no function of the C library was found'
missing=$(comm -23 needed in-musl)
[[ -z $missing ]] || fail "musl lacks: $missing"

# Under musl's loader, the engine finds a wlroots that was loaded before it.
cat >host.c <<'END'
#include <dlfcn.h>
int wlr_scene_output_commit(void);
int main(void) {
    void *engine = dlopen("./engine.so", RTLD_NOW | RTLD_LOCAL);
    int (*through_engine)(void) = dlsym(engine, "__wrap_wlr_scene_output_commit");
    return wlr_scene_output_commit() && (through_engine() & 1) ? 0 : 1;
}
END
wlroots=libwlroots-${RELEASE:?}.so
echo 'int wlr_scene_output_commit(void) { return 1; }' |
	musl-gcc -shared -fPIC -x c - -o "$wlroots" -Wl,-soname,"$wlroots"
musl-gcc host.c "$wlroots" -o host
# shellcheck disable=SC2046 # the flags are words
musl-gcc -shared -fPIC -x c++ -fno-exceptions -I"$plugin" -I"$plugin/include" \
	$(pkg-config --cflags-only-I "wlroots-$RELEASE") "$plugin/preload/originals.cpp" \
	-x none "$wlroots" -o engine.so
LD_LIBRARY_PATH=. ./host || fail "the engine's call did not reach wlroots"
echo passed
