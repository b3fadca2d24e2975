#!/usr/bin/env bash
# kernel.sh: prints the folder that holds Debian's kernel, two builds of vkms, which Debian leaves
# out, and what else the test machine needs but a user's system should not gain. Makes that folder
# first if the cache lacks it.
set -euo pipefail
series=6.12
cache=${XDG_CACHE_HOME:-$HOME/.cache}/wlfit
kernel=$cache/vkms-$(sha256sum <"$0" | cut -c 1-12)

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

	tar -x -f "files/usr/src/linux-source-$series.tar.xz" -C vkms --strip-components=5 \
		"linux-source-$series/drivers/gpu/drm/vkms"
	build_vkms vkms
	# More like a real device: its planes have a stacking order, take NV12, and scale from half to
	# eight times. It cannot draw that, so it proves the atomic state and never pixels.
	sed -i -e '0,/DRM_PLANE_NO_SCALING/s//0x2000/' -e 's/DRM_PLANE_NO_SCALING/0x20000/' \
		-e '0,/DRM_FORMAT_XRGB8888,/s//& DRM_FORMAT_NV12,/' \
		-e '/drm_plane_helper_add/a drm_plane_create_zpos_immutable_property(&plane->base, plane->base.index);' \
		vkms/vkms_plane.c
	# And it has timelines, for explicit synchronization.
	sed -i 's/DRIVER_ATOMIC/& | DRIVER_SYNCOBJ | DRIVER_SYNCOBJ_TIMELINE/' vkms/vkms_drv.c
	build_vkms vkms-scaling
	mv result "$kernel"
)

mkdir -p "$cache"
(
	flock 9
	[[ -d $kernel ]] || make_kernel >&2
) 9>"$cache/vkms.lock"
echo "$kernel"
