#!/usr/bin/env bash
# A plugin that finds itself in a compositor that it cannot serve leaves it running, and says why in
# one line of the log and to wlfitctl.
export CCACHE_DIR=${CCACHE_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/wlfit/ccache}
here=$(dirname "$(readlink -f "$0")")
# shellcheck source=tests/support/check.sh
source "$here/../support/check.sh"

# In /tmp, because the path of a socket must be short.
runtime=$(mktemp -d /tmp/wlfit-XXXXXX)
trap 'rm -rf "$work" "$runtime"' EXIT
cd "$work"
unset DISPLAY WAYLAND_DISPLAY DBUS_SESSION_BUS_ADDRESS
export HOME=$work XDG_CONFIG_HOME=$work XDG_RUNTIME_DIR=$runtime
export WLR_BACKENDS=headless WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1
need cage grim phoc
stand_ins=${BUILD:?}/tests/launcher

cat >ask <<'END'
#!/bin/sh
wlfitctl list 2>answer
echo $? >status
env >environment
grim -t ppm screen
exit 0
END
chmod +x ask

# expect_inert CAUSE COMMAND...: the command is a compositor that runs ./ask and then ends.
expect_inert() {
	rm -f answer status environment screen
	timeout 100 "${@:2}" >log 2>&1 || fail "${*:2} ended with status $?: $(<log)"
	local said
	said=$(grep 'runs without scaling' log) || fail "${*:2} was silent: $(<log)"
	[[ $said != *$'\n'* ]] || fail "more than one line: $said"
	expect_contains "$said" "$1"
	[[ $(<status) == 1 && $(<answer) == "wlfitctl: the compositor runs without scaling: ${said#*scaling: }" ]] ||
		fail "wlfitctl gave status $(<status) and: $(<answer)"
	echo "$said"
}

expect_bare_host() {
	[[ -s screen ]] || fail "the host drew nothing: $(<log)"
	! grep -E 'libwlfit|^WLFIT_OPTION' environment || fail 'a child of the host inherits the plugin'
}

! refusal=$(wlfit -- phoc 2>&1) || fail 'the launcher started phoc'
expect_contains "$refusal" 'does not draw with wlr_scene'
# phoc is of Debian's wlroots, which a build for another has no plugin for.
[[ ${RELEASE:?} == 0.18 ]] && cause='does not draw with wlr_scene' || cause='no plugin for that'
expect_inert "$cause" wlfit -- env phoc --exec ./ask
expect_bare_host

LD_PRELOAD=$stand_ins/libscenefx-0.98.so expect_inert scenefx wlfit -- cage ./ask
expect_bare_host

expect_inert 'loads wlroots as a module' wlfit -- "$stand_ins/host-late" "$stand_ins/liblate-module.so" ./ask

unknown=$(wlfit -- env "$stand_ins/host-unknown" 2>&1) || true
expect_contains "$unknown" 'it uses libwlroots-0.99.so, and wlfit has no plugin'
[[ $unknown != *libwlfit-preload* ]] || fail "the plugin stayed in the environment: $unknown"

# A copy of wlfit, whose engine is then replaced.
mkdir -p tools plugin/preload
cp "$BUILD/tools/wlfit" tools
cp "$BUILD/plugin/preload/libwlfit-preload-$RELEASE.so" plugin/preload
engine=plugin/preload/libwlfit-engine-$RELEASE.so
expect_inert "libwlfit-engine-$RELEASE.so" tools/wlfit -- cage ./ask
expect_bare_host

# expect_patch_noticed STRUCT HEADER FIELD: with headers that have one more field before that one,
# wlfit is as far from the real wlroots as it would be from a patched one.
expect_patch_noticed() {
	local header=patched/wlr/$2 compiler flags
	rm -rf patched
	mkdir -p "${header%/*}"
	sed -E "/^struct $1 \\{/,/^\\};/ s/^[^\\/]*[ *]$3[;,]/void *added; &/" \
		"$(pkg-config --variable=includedir "wlroots-$RELEASE")/wlroots-$RELEASE/wlr/$2" >"$header"
	grep -q 'void \*added' "$header" || fail "struct $1 has no field $3"
	read -ra compiler <<<"${CXX:?}"
	read -ra flags < <(pkg-config --cflags "wlroots-$RELEASE")
	"${compiler[@]}" -std=c++20 -fPIC -DWLR_USE_UNSTABLE -Ipatched -Isource -Isource/wlr/stand-ins \
		-Iprotocol "${flags[@]}" -c source/wlr/layout_check.cpp
	read -ra flags < <(pkg-config --libs "wlroots-$RELEASE" wayland-client wayland-server)
	"${compiler[@]}" -shared layout_check.o "${flags[@]}" -o "$engine"
	expect_inert "differs in struct $1 " tools/wlfit -- cage ./ask
	expect_bare_host
}

# By the same names in each run, for the compiler's cache.
ln -s "$here/../../plugin" source
ln -s "$BUILD/protocol" protocol
expect_patch_noticed wlr_buffer types/wlr_buffer.h n_locks
expect_patch_noticed wlr_client_buffer types/wlr_buffer.h n_ignore_locks
expect_patch_noticed wlr_output types/wlr_output.h attach_render_locks
expect_patch_noticed wlr_scene types/wlr_scene.h debug_damage_option
expect_patch_noticed wlr_scene_buffer types/wlr_scene.h own_buffer
expect_patch_noticed wlr_scene_output types/wlr_scene.h prev_scanout
expect_patch_noticed wlr_scene_surface types/wlr_scene.h surface_commit
expect_patch_noticed wlr_surface types/wlr_compositor.h current_outputs
