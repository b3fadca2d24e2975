#!/usr/bin/env bash
# shader-job.sh COMPOSITOR...: in that command, setting the installed crt on $WINDOW must say
# $SHADER_SAYS, or else that it runs.
# shellcheck source=tests/support/check.sh
source "$(dirname "$0")/../support/check.sh"
need wlfitctl

# In /tmp, because the path of a socket must be short.
runtime=$(mktemp -d /tmp/wlfit-XXXXXX)
trap 'rm -rf "$work" "$runtime"' EXIT
export XDG_RUNTIME_DIR=$runtime XDG_CONFIG_HOME=$work WLR_BACKENDS=headless WLR_RENDERER=pixman
export WLR_RENDERER_ALLOW_SOFTWARE=1
# shellcheck disable=SC2016 # for the inner shell
said=$(env -u DISPLAY -u WAYLAND_DISPLAY "$@" sh -c \
	'"$0" card card & wlfitctl wait && wlfitctl set --app-id card shader=crt; kill $!' "${WINDOW:?}" 2>&1) || true
expect_contains "$said" "${SHADER_SAYS:-shader running}"
