#!/usr/bin/env bash
# arm64.sh BUILD SOURCE...: cross-builds the scaler's tests and runs them under qemu-user.
set -euo pipefail
# shellcheck source=tests/scaler/cross.sh
source "$(dirname "$0")/cross.sh"
build=$1
shift
cmocka=$cache/arm64-cmocka

need_cross_tools 'run ./dev test --suite arm64, or leave this out with --no-suite arm64'
fetch_libraries "$cmocka" libcmocka0
mkdir -p "$build/include"
ln -sf -t "$build/include" "$(include_folder cmocka)/cmocka.h"
cross_build "$build" "$cmocka" "$@"
emulate "$cmocka" "$build/program"
