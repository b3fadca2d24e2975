# shellcheck shell=bash
# Installs the build for a test under $prefix, which is not where it was configured to go.
here=$(dirname "$(readlink -f "$0")")
# shellcheck source=tests/support/check.sh
source "$here/../support/check.sh"

forget_built_libraries
flock "${BUILD:?}/install.lock" meson install -C "$BUILD" --no-rebuild --quiet --destdir "$work/staged"
prefix=$work/moved
mv "$work/staged${PREFIX:?}" "$prefix"
PATH=$prefix/${BINDIR:?}:$PATH
cd "$work" || exit
