#!/busybox sh
# shellcheck shell=dash
# The first process of the test machine. It runs /job in the shared system, then powers off.
set -e
/busybox mkdir -p /bin /system /keep
/busybox --install -s /bin
export PATH=/bin
while read -r module; do
	insmod "/$module.ko"
done </modules

share=trans=virtio,version=9p2000.L,msize=512000
build=$(cat /build)
mount -t 9p -o "$share,ro,cache=loose" system /system
mount --bind "/system$build" /keep
mount -t proc proc /system/proc
mount -t sysfs sysfs /system/sys
mount -t debugfs debugfs /system/sys/kernel/debug
mount -t devtmpfs devtmpfs /system/dev
for folder in /system/tmp /system/run /system/dev/shm; do
	mkdir -p "$folder"
	mount -t tmpfs tmpfs "$folder"
done
# The build may lie under one of those.
mkdir -p "/system$build" /system/run/saved /system/tmp/.X11-unix
mount --bind /keep "/system$build"
mount -t 9p -o "$share" saved /system/run/saved
cp /*.ko /job /seatd /system/run

# shellcheck disable=SC2016
chroot /system /bin/bash -c 'cd /run/saved; HOME=/tmp /bin/bash /run/job; echo $? >status'
poweroff -f
