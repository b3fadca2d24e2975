#!/usr/bin/env bash
# capabilities.sh BUILD: an ordinary user starts a sway that has cap_sys_nice, as on Arch and Fedora.
# It runs as root of the test machine: the tree of ./dev has no_new_privs and nosuid mounts, under
# which the kernel grants nothing. The machine sees no checkout, so this includes no other script.
set -euo pipefail
build=$1
work=$(mktemp -d)
chmod 755 "$work"
cd "$work"

fail() {
	echo "FAILED: $*"
	exit 1
}

# expect WHAT ACTUAL EXPECTED
expect() { [[ $2 == "$3" ]] || fail "$1 is ${2@Q}, expected ${3@Q}"; }

# field NAME STATUS_FILE
field() { sed -n "s/^$1:\\s*//p" "$2"; }

mkdir -p bin tools plugin/preload home
chown nobody home
cp "$build"/tools/{wlfit,wlfitctl} tools
cp "$build"/plugin/preload/libwlfit-*.so plugin/preload
chmod -R a+rX .
stock_sway=$(command -v sway)
as_user=(setpriv --reuid nobody --regid nogroup --clear-groups env -i "PATH=$work/bin:$work/tools:/usr/bin"
	"LD_LIBRARY_PATH=${LD_LIBRARY_PATH:-}" "HOME=$work/home" "XDG_RUNTIME_DIR=$work/home"
	WLR_BACKENDS=headless WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1)

# As a package does it, with a new file each time.
install_with() {
	install "$2" "bin/$3"
	setcap "$1" "bin/$3"
}

install_with cap_sys_nice=ep /usr/bin/cat capable-cat
"${as_user[@]}" capable-cat /proc/self/status >status
expect 'what the kernel grants without wlfit' "$(field CapEff status)" 0000000000800000

cat >child <<'END'
cd "$HOME"
cat /proc/self/status >child-status
chrt --pid $$ >child-policy
prlimit --rtprio --noheadings --raw --output SOFT,HARD >child-limit
env >child-environment
wlfitctl list --json >answer 2>&1
echo >done
END
printf '%s\n' 'xwayland disable' 'swaybg_command -' "exec sh $work/child" >config
mkfifo -m 666 home/done

# run_sway SOFT:HARD POLICY LINES: with that limit on real-time priority, sway gets that policy, and
# wlfit says that many times that it is lost.
run_sway() {
	install_with cap_sys_nice=ep "$stock_sway" sway
	prlimit --rtprio="$1" "${as_user[@]}" wlfit -- sway --config config >log 2>&1 &
	local pid=$! file
	read -r -t 200 <>home/done || fail "sway did not start: $(<log)"
	expect "wlfitctl's answer" "$(grep -c '"windows"' home/answer)" 1
	expect 'the name' "$(<"/proc/$pid/comm")" sway
	expect 'the process named sway' "$(pidof sway | tr ' ' '\n' | grep -cx "$pid")" 1
	for file in "/proc/$pid/status" home/child-status; do
		expect "the capabilities in $file" "$(field 'Cap\(Inh\|Prm\|Eff\|Amb\)' "$file" | tr -d '0\n')" ''
		expect "no_new_privs in $file" "$(field NoNewPrivs "$file")" 0
	done
	expect "sway's policy" "$(chrt --pid "$pid" | grep -o 'SCHED_\(RR\|OTHER\)')" "$2"
	expect "the child's policy" "$(grep -o 'SCHED_.*' home/child-policy)" SCHED_OTHER
	expect "the child's limit" "$(<home/child-limit)" "${1/:/ }"
	expect "wlfit's variables in the child" "$(grep -ci 'libwlfit\|^WLFIT_' home/child-environment)" 0
	expect "the number of wlfit's lines" "$(grep -c '^wlfit: ' log)" 1
	expect 'the number of lines on the GPU' "$(grep -c '^wlfit: .*GPU priority' log)" 1
	expect 'the number of lines on priority' "$(grep -c '^wlfit: .*without real-time priority' log)" "$3"
	kill "$pid"
	wait "$pid" || fail "sway ended with status $?: $(<log)"
	echo "with an rtprio of $1, sway runs with wlfit under $2"
}

run_sway 0:0 SCHED_OTHER 1
run_sway 0:5 SCHED_RR 0
run_sway 5:5 SCHED_RR 0

setpriv --inh-caps +sys_nice --ambient-caps +sys_nice "${as_user[@]:1}" wlfit -- sway --version >log 2>&1
expect "wlfit's lines with an ambient capability" "$(grep -c '^wlfit: ' log)" 0

status=0
"${as_user[@]}" wlfit -- sway --no-such-flag >log 2>&1 || status=$?
expect "the status of sway's own failure" "$status" 1
expect "sway's own complaint" "$(grep -c '^sway: unrecognized option' log)" 1

install_with cap_sys_nice,cap_net_raw=ep "$stock_sway" sway
"${as_user[@]}" wlfit -- sway --version >log 2>&1
expect 'the line on other capabilities' "$(grep -c '^wlfit: .*without its file capabilities' log)" 1

install -m 4755 "$stock_sway" bin/sway
status=0
"${as_user[@]}" wlfit -- sway --version >log 2>&1 || status=$?
expect 'the status for a setuid sway' "$status" 1
expect 'the refusal' "$(grep -c '^wlfit: cannot enter .*setuid' log)" 1
echo passed
