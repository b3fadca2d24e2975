#!/usr/bin/env bash
# machine.sh BUILD PROGRAM [ARG...]: runs PROGRAM as root of an emulated machine that has vkms and
# sees this system's files, read-only. What PROGRAM saves ends up in BUILD/tests/kms/saved/NAME,
# where NAME is the program's.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
build=$(readlink -f "$1")
program=$(readlink -f "$2")
shift 2

fail() {
	echo "$*: run ./dev test --suite kms on Debian 13 for x86-64, or leave this out with --no-suite kms" >&2
	exit 1
}
[[ $(uname -m) == x86_64 ]] || fail 'the test machine cannot run programs of this architecture'
for tool in apt-get cpio make qemu-system-x86_64 xz; do
	command -v "$tool" >/dev/null || fail "$tool is missing"
done
kernel=$("$here/kernel.sh")

saved=$build/tests/kms/saved/${program##*/}
rm -rf "$saved"
mkdir -p "$saved/boot"
cd "$saved/boot"
cp "$kernel"/{*.ko,busybox,modules,seatd} .
cp "$here/init.sh" init
printf %s "$build" >build
{
	for name in PATH LD_LIBRARY_PATH HOST_PRELOAD LAVAPIPE_CARD PROBE; do
		[[ ! -v $name ]] || printf 'export %s=%q\n' "$name" "${!name}"
	done
	printf '%q ' "$program" "$@"
} >job
find . | cpio --quiet -o -H newc -R 0:0 >../initramfs
cd ..

faster='mitigations=off init_on_alloc=0 cryptomgr.notests'
# Displays that stay dark until a test loads their driver, after whose module each is named. The
# second serial port leads to the monitor, so that the test can ask what they show.
displays=()
for device in qxl,id=qxl virtio-gpu-pci,id=virtio_gpu bochs-display,id=bochs cirrus-vga,id=cirrus; do
	displays+=(-device "$device,romfile=")
done
# With -icount the machine's clock counts instructions, so its frames and deadlines hold however
# slow or busy this computer is.
qemu-system-x86_64 -accel tcg -icount shift=0,sleep=on -smp 1 -m 1024 -cpu max \
	-nodefaults -display none -serial stdio -no-reboot "${displays[@]}" \
	-chardev socket,id=monitor,path=boot/monitor,server=on,wait=off -mon monitor,mode=control \
	-chardev socket,id=port,path=boot/monitor -serial chardev:port \
	-kernel "$kernel/vmlinuz" -initrd initramfs \
	-append "console=ttyS0 loglevel=3 panic=-1 $faster" \
	-virtfs local,path=/,mount_tag=system,security_model=none,readonly=on,multidevs=remap \
	-virtfs local,path=.,mount_tag=saved,security_model=none </dev/null | sed -u 's/\r$//'
rm -r boot initramfs

[[ -f status ]] || {
	echo 'the machine stopped before the tests ended' >&2
	exit 1
}
exit "$(<status)"
