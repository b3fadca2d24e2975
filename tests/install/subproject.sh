#!/usr/bin/env bash
# Another project embeds wlfit and gets just the library, which it can also install to its prefix.
here=$(dirname "$(readlink -f "$0")")
# shellcheck source=tests/support/check.sh
source "$here/../support/check.sh"
forget_built_libraries
PATH=${BUILD:?}/tools:$PATH
cd "$work"

cp -r "$here/consumer" .
mkdir -p consumer/subprojects/wlfit
cp -r "$here"/../../{meson.build,meson.options,data,docs,examples,plugin,protocol,tools,vulkan} \
	consumer/subprojects/wlfit
meson setup consumer/build consumer --buildtype=plain --force-fallback-for=wlfit \
	--prefix="$work/prefix" --libdir=lib64 "-Drelease=${RELEASE:?}" "-Dwlfit:wlroots=$RELEASE" \
	-Dwlfit:quick_build=true
ninja -C consumer/build -j "$(nproc)"
"$here/main-job.sh" consumer/build/compositor

[[ $(meson introspect --tests consumer/build) == '[]' ]] || fail "wlfit added tests to its parent's"
meson install -C consumer/build --quiet
others=$(find prefix -type f ! -name "libwlfit-$RELEASE.so*" ! -name '*.h' ! -name '*.pc' ! -name wlfit-v1.xml)
[[ -z $others ]] || fail "more than the library was installed: $others"

rm -r consumer
PKG_CONFIG_PATH=$work/prefix/lib64/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH} "$here/build-consumer.sh" "$RELEASE"
"$here/main-job.sh" ./compositor
