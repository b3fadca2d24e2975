#!/usr/bin/env bash
# kernel.sh: prints the folder that holds Debian's kernel, its drivers for QEMU's displays, two builds
# of vkms, which Debian leaves out, and what else the test machine needs but a user's system should
# not gain. Makes that folder first if the cache lacks it.
set -euo pipefail
series=6.12
cache=${XDG_CACHE_HOME:-$HOME/.cache}/wlfit
here=$(dirname "$(readlink -f "$0")")
kernel=$cache/vkms-$(cat "$0" "$here"/vkms/* | sha256sum | cut -c 1-12)

# With apt state of its own, so that it needs no root and the system's lists may be stale.
fetch() {
	mkdir -p lists/partial
	touch status
	local apt=(-q -o Acquire::Languages=none -o "Dir::State::Lists=$PWD/lists"
		-o "Dir::State::status=$PWD/status" -o "Dir::Cache=$PWD")
	apt-get "${apt[@]}" update
	release=$(apt-cache "${apt[@]}" depends linux-image-amd64 |
		sed -n "s/.*Depends: linux-image-\($series\..*\)-amd64$/\1/p")
	[[ -n $release ]] || {
		echo "apt offers no linux-image-amd64 of the series $series, which Debian 13 has"
		exit 1
	}
	apt-get "${apt[@]}" download "linux-image-$release-amd64" "linux-source-$series" \
		"linux-headers-$release-"{amd64,common} "linux-kbuild-$release" busybox-static seatd
	for package in ./*.deb; do
		dpkg-deb --extract "$package" files
	done
}

# take MODULE...: unpacks each after those that it needs, and lists them in that order.
take() {
	local name packed
	for name; do
		[[ -e result/$name.ko ]] && continue
		packed=$(find files -name "${name//[-_]/[-_]}.ko.xz")
		[[ -n $packed ]] || continue # built in
		xz --decompress --stdout "$packed" >"result/$name.ko"
		# shellcheck disable=SC2046
		take $(tr '\0' '\n' <"result/$name.ko" | sed -n 's/^depends=//p' | tr ,- ' _')
		echo "$name" >>result/modules
	done
}

build_vkms() {
	make -s -C "$PWD/files/usr/src/linux-headers-$release-common" \
		O="$PWD/files/usr/src/linux-headers-$release-amd64" M="$PWD/vkms" \
		CONFIG_DRM_VKMS=m CONFIG_DEBUG_INFO_BTF_MODULES= modules
	strip --strip-debug -o "result/$1.ko" vkms/vkms.ko
}

make_kernel() (
	work=$(mktemp -d "$kernel.XXXXXX")
	trap 'rm -rf "$work"' EXIT
	cd "$work"
	fetch
	mkdir result vkms
	cp files/boot/vmlinuz-* result/vmlinuz
	cp files/usr/bin/busybox files/usr/sbin/seatd result
	take virtio_pci 9pnet_virtio 9p drm_kms_helper drm_shmem_helper
	# The tests load these themselves.
	for name in vgem qxl virtio_gpu bochs cirrus vmwgfx; do
		take "$name"
		sed -i "/^$name\$/d" result/modules
	done

	tar -x -f "files/usr/src/linux-source-$series.tar.xz" -C vkms --strip-components=5 \
		"linux-source-$series/drivers/gpu/drm/vkms"
	build_vkms vkms
	cp "$here"/vkms/*.h vkms
	(cd vkms && bash "$here/vkms/connect.sh")
	build_vkms vkms-model
	mv result "$kernel"
)

mkdir -p "$cache"
(
	flock 9
	[[ -d $kernel ]] || make_kernel >&2
) 9>"$cache/vkms.lock"
echo "$kernel"
