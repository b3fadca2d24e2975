# shellcheck shell=bash
# Gives ./dev a system with a recent wlroots: this one where it can, else a Debian 13 tree.
# Expects $root, the checkout.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/wlfit
tree=$cache/trixie
# More arguments for the bwrap of as_tree_root.
tree_mounts=()
# What with_packages installs beside its lists.
more_packages=()
wlroots_releases=(0.18 0.19 0.20)

say() { printf 'dev: %s\n' "$*" >&2; }

die() {
	say "$*"
	exit 1
}

as_root() {
	if ((EUID == 0)); then
		"$@"
	else
		command -v sudo >/dev/null || die "sudo is missing; run this as root first: $*"
		sudo "$@"
	fi
}

# Prints those of the named packages that the dpkg database in $1 lacks.
missing_packages() {
	local database=$1
	shift
	comm -23 <(printf '%s\n' "$@" | sort -u) <(
		dpkg-query --admindir="$database" -W -f '${db:Status-Status} ${Package}\n' |
			sed -n 's/^installed //p' | sort -u
	)
}

# install_packages DATABASE RUNNER PACKAGE...: RUNNER runs a command as that system's root.
install_packages() {
	local database=$1 runner=$2 missing
	shift 2
	mapfile -t missing < <(missing_packages "$database" "$@")
	((${#missing[@]})) || return 0
	say "installing ${missing[*]}"
	# Standard input and output belong to the command that ./dev exec runs.
	"$runner" apt-get update </dev/null >&2
	"$runner" env DEBIAN_FRONTEND=noninteractive \
		apt-get install --yes --no-install-recommends "${missing[@]}" </dev/null >&2
}

# In a list, +NAME stands for all of another one.
packages_in() {
	local list line
	for list; do
		while read -r line; do
			case $line in
			'' | '#'*) ;;
			+*) packages_in "${line#+}" ;;
			*) echo "$line" ;;
			esac
		done <"${root:?}/scripts/packages/$list.txt"
	done
}

# A user has one id inside the tree, so fakeroot stands in when a package changes a file's owner.
as_tree_root() {
	local become_root=(--cap-add ALL) fake_owners=()
	if ((EUID != 0)); then
		become_root=(--unshare-user --uid 0 --gid 0 --cap-add ALL)
		fake_owners=(env FAKEROOTDONTTRYCHOWN=1 fakeroot)
	fi
	bwrap "${become_root[@]}" --bind "$tree" / --dev /dev --bind /proc /proc --tmpfs /tmp \
		--ro-bind-try /etc/resolv.conf /etc/resolv.conf --ro-bind-try /etc/hosts /etc/hosts \
		"${tree_mounts[@]}" --chdir / env -u TMPDIR -u LD_PRELOAD -u LD_LIBRARY_PATH \
		PATH=/usr/sbin:/usr/bin LC_ALL=C.UTF-8 HOME=/root "${fake_owners[@]}" "$@"
}

create_tree() {
	install_packages /var/lib/dpkg as_root bubblewrap debian-archive-keyring mmdebstrap uidmap
	if ((EUID != 0)) && ! grep -qs -e "^$(id -un):" -e "^$EUID:" /etc/subuid; then
		die "$(id -un) has no subordinate ids, which mmdebstrap needs; run:" \
			"sudo usermod --add-subuids 100000-165535 --add-subgids 100000-165535 $(id -un)"
	fi
	say "making a Debian 13 tree in $tree (once; a few minutes with its packages)"
	rm -rf "$tree.partial"
	mkdir "$tree.partial"
	# Through tar, so that every file belongs to the user and rm -r removes the tree.
	(cd / && env -u TMPDIR mmdebstrap --variant=apt --include=fakeroot --format=tar trixie -) </dev/null |
		tar -x -C "$tree.partial" --no-same-owner --exclude='./dev/*'
	echo 'APT::Sandbox::User "root";' >"$tree.partial/etc/apt/apt.conf.d/90wlfit"
	printf '#!/bin/sh\nexit 101\n' >"$tree.partial/usr/sbin/policy-rc.d"
	chmod +x "$tree.partial/usr/sbin/policy-rc.d"
	mv "$tree.partial" "$tree"
}

# Replaces this process with the command, inside the tree. The tree supplies the system's
# folders; all others are the machine's, so paths mean the same inside and out.
exec_in_tree() {
	local mounts=(--bind "$tree" /) entry
	for entry in /*; do
		case $entry in
		/bin | /boot | /etc | /lib | /lib32 | /lib64 | /libx32 | /sbin | /usr | /var | /lost+found) ;;
		*) [[ -d $entry ]] && mounts+=(--dev-bind "$entry" "$entry") ;;
		esac
	done
	for entry in /etc/{passwd,group,hosts,resolv.conf}; do
		mounts+=(--ro-bind-try "$entry" "$entry")
	done
	for entry in /var/tmp "$HOME" "$cache" "$root" "$PWD"; do
		case $entry in
		/var/* | /usr/src/* | /usr/local/*) mounts+=(--bind-try "$entry" "$entry") ;;
		esac
	done
	if ((EUID != 0)); then
		# Root's folder would seem to be nobody's in here, and Xwayland would refuse it.
		mounts+=(--perms 1777 --tmpfs /tmp/.X11-unix)
		for entry in /tmp/.X11-unix/X*; do
			mounts+=(--bind-try "$entry" "$entry")
		done
	fi
	command -v bwrap >/dev/null || install_packages /var/lib/dpkg as_root bubblewrap
	exec bwrap --die-with-parent "${mounts[@]}" \
		--setenv PATH "/usr/local/bin:/usr/bin:/usr/sbin:/usr/games:$PATH" "$@"
}

# Prints the releases that can be built for, oldest first.
buildable_wlroots() {
	local release
	for release in "${wlroots_releases[@]}"; do
		if pkg-config --exists "wlroots-$release" 2>/dev/null; then
			echo "$release"
		fi
	done
}

is_debian_13() { grep -qsx 'VERSION_CODENAME=trixie' /etc/os-release; }

# A system that is based on Debian 13 may have brought a newer wlroots for its own compositor.
headers_of_installed_wlroots() {
	local release
	is_debian_13 || return 0
	for release in "${wlroots_releases[@]}"; do
		if [[ -z $(missing_packages /var/lib/dpkg "libwlroots-$release") ]]; then
			echo "libwlroots-$release-dev"
		fi
	done
}

# with_packages 'LIST...' COMMAND...: installs the lists' packages and becomes the command.
with_packages() {
	local lists packages
	read -ra lists <<<"$1"
	shift
	mapfile -t packages < <(packages_in "${lists[@]}")
	packages+=("${more_packages[@]}")
	mkdir -p "$cache"
	if is_debian_13; then
		install_packages /var/lib/dpkg as_root "${packages[@]}"
		exec "$@"
	elif [[ -n $(buildable_wlroots) ]]; then
		exec "$@"
	fi
	command -v apt-get >/dev/null ||
		die "this system has neither wlroots 0.18 to 0.20 nor apt; install what scripts/packages/build.txt lists"
	(
		flock 9
		[[ -d $tree ]] || create_tree
		install_packages "$tree/var/lib/dpkg" as_tree_root "${packages[@]}"
	) 9>"$cache/lock"
	exec_in_tree "$@"
}
