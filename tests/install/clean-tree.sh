# shellcheck shell=bash
# A Debian 13 tree that has never seen wlfit. Expects $root and $work.
# shellcheck source=scripts/environment.sh
source "${root:?}/scripts/environment.sh"
tree=${work:?}/tree
kept=$cache/clean-tree
tree_mounts=(--bind "$kept/archives" /var/cache/apt/archives --bind "$kept/lists" /var/lib/apt/lists)

# What someone has before wlfit. Whatever else its packages need, they must ask for.
stock=(cage gcc grim libc6-dev)

install_in_tree() {
	local install=(as_tree_root env DEBIAN_FRONTEND=noninteractive apt-get install --yes --quiet
		--no-install-recommends -o Dpkg::Options::=--force-unsafe-io "$@")
	# The lists that were kept serve until they name a file that is gone.
	"${install[@]}" || { as_tree_root apt-get update && "${install[@]}"; }
}

# With fakechroot, which needs no privileges and so also works inside the tree of ./dev.
bootstrap() {
	FAKEROOTDONTTRYCHOWN=1 TMPDIR=$work \
		mmdebstrap --mode=fakechroot --variant=apt --include=fakeroot --format=tar trixie - |
		tar -x -C "$tree" --no-same-owner --exclude='./dev/*'
	echo 'APT::Sandbox::User "root";' >"$tree/etc/apt/apt.conf.d/90wlfit"
	printf '#!/bin/sh\nexit 101\n' >"$tree/usr/sbin/policy-rc.d"
	chmod +x "$tree/usr/sbin/policy-rc.d"
	as_tree_root apt-get update
	install_in_tree "${stock[@]}"
}

make_clean_tree() {
	local tarball
	tarball=$kept/$(IFS=_ && echo "${stock[*]}").tar
	mkdir -p "$tree" "$kept"/{archives,lists}/partial
	# Held to the end of the test, as apt does not wait for another that uses the same folders.
	exec 8>"$kept/lock"
	flock 8
	if [[ -f $tarball ]]; then
		tar -x -f "$tarball" -C "$tree" --no-same-owner
	else
		bootstrap </dev/null
		tar -c -f "$tarball.partial" -C "$tree" .
		mv "$tarball.partial" "$tarball"
	fi
}
