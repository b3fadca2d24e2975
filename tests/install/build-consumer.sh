#!/usr/bin/env bash
# build-consumer.sh RELEASE: builds ./compositor from nothing but what pkg-config tells.
set -euo pipefail
"$(pkg-config --variable=wayland_scanner wayland-scanner)" server-header \
	"$(pkg-config --variable=pkgdatadir wayland-protocols)/stable/xdg-shell/xdg-shell.xml" xdg-shell-protocol.h
flags=$(pkg-config --cflags --libs "wlfit-$1" wayland-server)
library_folder=$(pkg-config --variable=libdir "wlfit-$1")
read -ra words <<<"$flags"
cc -Wall -Werror -D_GNU_SOURCE -DWLR_USE_UNSTABLE -I. "$(dirname "$0")/consumer/compositor.c" \
	"${words[@]}" "-Wl,-rpath,$library_folder" -o compositor
test -f "$(pkg-config --variable=protocoldir "wlfit-$1")/wlfit-v1.xml"
