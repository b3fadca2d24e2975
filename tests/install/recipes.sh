#!/usr/bin/env bash
# makepkg and rpmbuild make packages from their recipes that hold what meson installs, under this
# version. To save compiling twice more, their meson is a stand-in that installs the test's build.
# shellcheck source=tests/install/installed.sh
source "$(dirname "$0")/installed.sh"
need bsdtar fakeroot makepkg rpm rpmbuild setpriv
root=$here/../..

# In /tmp, where the user that makepkg runs as can reach it.
checkout=$(mktemp -d /tmp/wlfit-XXXXXX)
trap 'rm -rf "$work" "$checkout"' EXIT
cp -r "$root/LICENSE" "$root/packaging" "$checkout"
rm -rf "$checkout"/packaging/{pkg,src,*.pkg.tar*}
mv "$prefix" "$checkout/usr"
# Debug information would only be stripped again, slowly.
find "$checkout/usr" -type f -executable -exec strip --strip-debug {} +
mkdir "$checkout/bin"
cat >"$checkout/bin/meson" <<END
#!/usr/bin/env bash
[[ \$1 != install ]] || { mkdir -p "\${*: -1}" && cp -r "$checkout/usr" "\${*: -1}"; }
END
chmod +x "$checkout/bin/meson"
cd "$checkout"
export HOME=$checkout PATH=$checkout/bin:$PATH

# Reads a listing and prints its installed files, under the names that meson gave them.
files_in() { sed -E 's|^/||; s/\.gz$//' | grep -v -e '/$' -e licenses -e '^\.' -e build-id | sort; }
installed=$(find usr ! -type d | files_in)

rpmbuild -bb --quiet --nodeps --build-in-place --define "_topdir $checkout/rpm" \
	--define "_libdir /usr/${LIBDIR:?}" --define '_binary_payload w0.ufdio' packaging/wlfit.spec
rpms=(rpm/RPMS/*/wlfit-{,devel-}"${VERSION:?}"-1*.rpm)
diff <(echo "$installed") <(rpm -qp --queryformat '[%{FILEMODES:perms} %{FILENAMES}\n]' "${rpms[@]}" |
	sed -n 's/^[^d][^ ]* //p' | files_in) || fail 'the RPMs hold other files'

# makepkg is only for ordinary users.
as_user=()
if ((EUID == 0)); then
	chown -R nobody .
	as_user=(setpriv --reuid nobody --regid nogroup --clear-groups)
fi
cd packaging
# Its own lint of the recipe takes twenty seconds.
MAKEPKG_LINT_PKGBUILD=0 PKGEXT=.pkg.tar "${as_user[@]}" makepkg --nodeps
diff <(echo "$installed") <(bsdtar -t -f "wlfit-$VERSION"-1-*.pkg.tar | files_in) ||
	fail "the Arch package holds other files"
expect_contains "$(bsdtar -x -O -f "wlfit-$VERSION"-1-*.pkg.tar .PKGINFO)" "depend = wlroots${RELEASE:?}"

expect_contains "$(head -n 1 "$root/debian/changelog")" "wlfit ($VERSION)"
