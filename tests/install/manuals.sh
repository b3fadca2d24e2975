#!/usr/bin/env bash
# The installed man pages and completions know every flag, command and setting that --help names.
# shellcheck source=tests/install/installed.sh
source "$(dirname "$0")/installed.sh"
need fish script zsh
data=$prefix/${DATADIR:?}

flags_of() { "$1" --help | grep -oP '(?<![\w-])--[a-z][a-z-]*' | sort -u; }
commands=$(wlfitctl --help | sed '/^Settings/,$d' | grep -oP '^  \K[a-z]+')
settings=$(wlfitctl --help | sed '1,/^Settings/d' | grep -oP '^  \K[a-z_]+')

# expect_page_names PAGE 'WORD...'
expect_page_names() {
	local word page
	page=$(sed 's/\\-/-/g' "$prefix/${MANDIR:?}/man${1##*.}/$1")
	for word in ${2:?no words for $1}; do
		expect_contains "$page" "\\fB$word\\fR"
	done
}

for program in "$prefix/$BINDIR"/*; do
	expect_page_names "${program##*/}.1" "$(flags_of "$program")"
done
expect_page_names wlfitctl.1 "$commands $settings"
expect_page_names wlfit.5 "$settings"

# Each line here is typed without its last letter, which the Tab key must supply.
touch rules.toml
{
	for program in wlfit wlfit-kiosk wlfitctl; do
		# Without its last letter, --config also begins --confine.
		flags_of $program | sed "/^--config$/d; s/^/$program /"
	done
	for word in $commands; do echo "wlfitctl $word"; done
	for word in $settings; do echo "wlfitctl set $word"; done
	cat <<-'END'
		wlfit --mode one-to-one
		wlfit run --nested
		wlfit run --mode fit --screen
		wlfit run --screen 640x480 -- wlfitctl --json
		wlfit --gravity=bottom-right
		wlfit-kiosk --filter sharp
		wlfit --config rules.toml
		wlfit --check rules.toml
		wlfit -- wlfit-kiosk
		wlfit --aspect 4:3 --verbose wlfit-kiosk
		wlfit-kiosk --mode fit -- wlfitctl --json
		wlfitctl --id 3 reload
		wlfit --cursor scaled
		wlfitctl reset max_scale
		wlfitctl run rotate=180
		wlfitctl set fullscreen=toggle
		wlfitctl --app-id doom set mode=integer filter=nearest
	END
} >expected

cat >bashrc <<'END'
source /usr/share/bash-completion/bash_completion
keep() { echo "$*" >>completed; }
END
cat >.zshrc <<END
fpath=("$data/zsh/site-functions" \$fpath)
autoload compinit && compinit -u -D
bindkey -e
keep() { echo "\$*" >>completed }
END
mkdir fish
cat >fish/config.fish <<'END'
function keep; echo "$argv" >>completed; end
END
# Or fish would first make completions from every man page on the system.
mkdir fish/generated_completions

for shell in 'bash --rcfile bashrc' 'zsh --no-globalrcs' fish; do
	: >completed
	# Control-A goes back to the start of the line, to hand it to keep.
	{ sed 's/.$/\t\x01keep /' expected && echo exit; } |
		env -i "PATH=$PATH" "HOME=$work" "XDG_DATA_DIRS=$data" XDG_{CACHE,CONFIG,DATA}_HOME="$work" \
			TERM=dumb LANG=C.UTF-8 timeout 200 script -qc "$shell" /dev/null >terminal ||
		fail "$shell did not finish: $(tail terminal)"
	sed 's/=$//' completed | diff expected - || fail "$shell completes otherwise"
	echo "$shell completed $(wc -l <completed) lines"
done
