#!/usr/bin/env bash
# Tests the guard on a copy of the interface: each break must fail by name, each addition pass.
root=$(readlink -f "$(dirname "$0")/../..")
# shellcheck source=tests/support/check.sh
source "$root/tests/support/check.sh"
need abidw xsltproc
guard=$root/scripts/interface
cd "$work"

api=plugin/include/wlfit/wlfit.h
stretch=plugin/include/wlfit/stretch.h
symbols=plugin/wlfit.syms
public=protocol/wlfit-v1.xml
control=protocol/wlfit-control-v1.xml

# edited [FILE SED_SCRIPT]...: a fresh copy with those edits, and a library of its export list.
edited() {
	(cd "$root" && cp -r --parents plugin/include "$symbols" protocol "$work")
	while (($# > 0)); do
		sed -zE "$2" "$1" >edit
		! cmp -s edit "$1" || fail "$2 changes nothing in $1"
		mv edit "$1"
		shift 2
	done
	grep -oE 'wlfit_\w+' "$symbols" | sed 's/.*/void &(void) {}/' |
		cc -shared -x c - "-Wl,--version-script=$symbols,-soname,${soname:-libwlfit-0.18.so.0}" -o library.so
}

# breaks WHAT REPORTED EDIT...
breaks() {
	local report
	edited "${@:3}"
	! report=$("$guard/check.sh" . library.so 2>&1) || fail "the guard let this through: $1"
	expect_contains "$report" "was: $2"
	echo "refused: $1"
}

# passes WHAT EDIT...
passes() {
	edited "${@:2}"
	"$guard/check.sh" . library.so >/dev/null || fail "the guard refused this: $1"
	echo "allowed: $1"
}

mkdir -p tests/abi
edited
! "$guard/check.sh" . library.so 2>/dev/null || fail 'the guard passed with nothing recorded'
"$guard/record.sh" . library.so
! grep / tests/abi/released.txt | grep -v -e '^header' -e '^#' || fail 'the record holds a path'

breaks 'a symbol is hidden' 'symbol wlfit_create@' $symbols 's/wlfit_create;//'
breaks 'a version node is renamed' 'symbol wlfit_create@' $symbols 's/WLFIT_0.1/WLFIT_0.0/g'
soname=libwlfit-0.18.so.99 breaks 'the soname changes' soname
breaks 'a parameter is added' 'declaration wlfit_options_create' $api 's/(options_create\()void/\1int/'
breaks 'a parameter is narrowed' 'declaration wlfit_seat_pointer_notify_enter' $api 's/double sx/float sx/'
breaks 'a const is dropped' 'declaration wlfit_options_set' $api 's/const (char \*value)/\1/'
breaks 'a result changes' 'declaration wlfit_filter_global' $api 's/bool (wlfit_filter_global)/int \1/'
breaks 'members change places' 'struct wlfit_stretch_box' $stretch 's/(int32_t x;)\s*(int32_t y;)/\2\1/'
breaks 'a member is appended' 'struct wlfit_stretch_image' $stretch 's/yuv_range;/& int more;/'
breaks 'an array shrinks' 'struct wlfit_stretch_image' $stretch 's/planes\[4\]/planes[3]/'
breaks 'a struct is packed' layout $stretch 's/int32_t height;\s*\}/& __attribute__((packed))/'
breaks 'an enum that no function names changes' 'enumerator wlfit_stretch_filter' $stretch 's/SHARP = 3/SHARP = 4/'
breaks 'an enumerator is renamed' 'enumerator wlfit_stretch_result' $stretch 's/_OVERLAP/_ALIASED/'

set_mode='request wlfit_surface_v1.set_mode'
change='request wlfit_control_v1.change'
breaks 'requests change places' "$set_mode" $public \
	's/(<request name="set_mode">.*)(<request name="set_gravity">.*)(<request name="set_filter">)/\2\1\3/'
breaks 'an argument is added' "$set_mode" $public 's|<request name="set_mode">|&<arg name="a" type="int"/>|'
breaks 'an argument changes type' 'request wlfit_surface_v1.set_background' $public 's/("red" type=)"uint"/\1"int"/'
breaks 'arguments change places' 'request wlfit_surface_v1.set_background' $public \
	's/(<arg name="red"[^>]*>)\s*(<arg name="green"[^>]*>)/\2\1/'
breaks 'an object changes interface' 'request wlfit_manager_v1.get_surface' $public 's/"wl_surface"/"wl_output"/'
breaks 'a since is raised' "$set_mode" $public 's/<request name="set_mode"/& since="2"/'
breaks 'an entry changes value' 'entry wlfit_surface_v1.mode.fill' $public 's/("fill" value=)"4"/\1"9"/'
breaks 'null is no longer allowed' "$change" $control 's/ allow-null="true"//'
breaks 'a destructor is one no more' 'request wlfit_control_v1.destroy' $control 's/ type="destructor"//'
breaks 'an event is removed' 'event wlfit_control_v1.finished' $control 's|<event name="finished">.*</event>||'
breaks 'an old version gains an event' 'interface wlfit_control_v1' $control 's|</interface>|<event name="more"/>&|'
! "$guard/record.sh" . library.so 2>/dev/null || fail 'a break was recorded as released'

passes 'no change'
soname=libwlfit-0.20.so.0 passes 'another wlroots'
passes 'a new function' $api 's/struct wlfit_context;/& int wlfit_more(void);/' $symbols 's/global:/& wlfit_more;/'
passes 'a new version node' $api 's/struct wlfit_context;/& int wlfit_more(void);/' \
	$symbols 's/$/WLFIT_99 { global: wlfit_more; } WLFIT_0.1;/'
passes 'a new struct and enumerator' $stretch 's/SHARP = 3,/& WLFIT_MORE = 99,/; s/enum wlfit_stretch_filter \{/struct wlfit_more { int a; }; &/'
passes 'a renamed parameter' $api 's/double sx/double surface_x/'
passes 'a new error' $public 's|</enum>|<entry name="more" value="99"/>&|'
passes 'a new interface' $public 's|</protocol>|<interface name="wlfit_more" version="1"/>&|'
passes 'new messages in a new version' $control \
	's|(<interface [^>]*version=)"[0-9]+"|\1"99"|; s|</interface>|<request name="a" since="99"/><event name="b" since="99"/>&|'
passes 'new wording' $public 's/summary="/&now: /g'
