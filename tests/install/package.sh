#!/usr/bin/env bash
# The Debian packages work in a clean Debian 13 tree, which sees no checkout and no build.
root=$(readlink -f "$(dirname "$0")/../..")
# shellcheck source=tests/support/check.sh
source "$root/tests/support/check.sh"
# shellcheck source=tests/install/clean-tree.sh
source "$root/tests/install/clean-tree.sh"
need bwrap dh fakechroot lintian mmdebstrap

step() { echo "== at $SECONDS s: $*"; }
in_tree() {
	as_tree_root env -i --chdir=/tmp PATH=/usr/bin WINDOW=/opt/window "$@"
}

step 'make the packages'
# Meson's tests poison freed memory, which only slows the compiler and dpkg.
unset MALLOC_PERTURB_
# Without the packages of debug symbols, which are slow to compile, to compress and to check.
paths=$(DEB_BUILD_OPTIONS=noautodbgsym DEB_CXXFLAGS_APPEND=-g0 "$root/scripts/package.sh" "$work/packages")
mapfile -t packages <<<"$paths"

step 'make the tree'
make_clean_tree
cp "${packages[@]}" "$tree/opt"
cp "${WINDOW:?}" "$tree/opt/window"
(cd "$root/tests" && cp -r --parents support/check.sh install/{build-consumer.sh,consumer,main-job.sh,shader-job.sh} "$tree/opt")
! in_tree test -e "$root/meson.build" || fail 'the tree sees the checkout'

# install_ours NAME...
install_ours() {
	local name file files=()
	for name; do
		file=("$tree/opt/$name"_*.deb)
		files+=("${file[0]#"$tree"}")
	done
	install_in_tree "${files[@]}"
}

step 'the launcher alone'
install_ours wlfit
in_tree /opt/install/main-job.sh wlfit --background '#0000ff' -- cage --

in_tree SHADER_SAYS='module is not installed' /opt/install/shader-job.sh wlfit -- cage --

step 'the other packages'
install_ours libwlfit-0.18-0 libwlfit-dev wlfit-kiosk wlfit-shaders wlfit-vulkan-layer
in_tree /opt/install/main-job.sh wlfit-kiosk --background '#0000ff' --
in_tree /opt/install/shader-job.sh wlfit-kiosk --
in_tree sh -c '/opt/install/build-consumer.sh 0.18 && /opt/install/main-job.sh ./compositor'
in_tree XDG_RUNTIME_DIR=/tmp WLR_BACKENDS=headless WLR_RENDERER=pixman wlfit-kiosk -- wlfit-demo --frames 2

manifests=("$tree"/usr/share/vulkan/implicit_layer.d/wlfit_*.json)
layer=$(grep -oP '"library_path": "\K[^"]+' "${manifests[0]}")
[[ -f ${manifests[0]%/*}/$layer ]] || fail "the layer's manifest names $layer, which is not there"
step passed
