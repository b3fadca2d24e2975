# shellcheck shell=bash
# For tests that are shell scripts. Gives them $work, a folder that goes when they end.
set -euo pipefail

fail() {
	echo "FAILED: $*" >&2
	exit 1
}

need() {
	local program
	for program; do
		command -v "$program" >/dev/null || fail "$program is missing; ./dev test installs what scripts/packages/ lists for the suite"
	done
}

# expect_contains TEXT PART
expect_contains() { [[ $1 == *"$2"* ]] || fail "expected ${2@Q} in: $1"; }

# Under the working folder, as /tmp may not let programs run.
work=$(mktemp -d "$PWD/wlfit-XXXXXX")
trap 'rm -rf "$work"' EXIT

# Meson points the loader into the build, which would hide a library that an install cannot find.
forget_built_libraries() {
	LD_LIBRARY_PATH=$(tr : '\n' <<<"${LD_LIBRARY_PATH:-}" | sed "\|^${BUILD:?}/|d" | paste -sd :)
}
