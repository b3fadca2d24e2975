#compdef wlfitctl

_wlfitctl_setting() {
  [[ $line[1] == set ]] || return 1
  if compset -P 'mode='; then
    compadd stretch fit one-to-one fill integer off
  elif compset -P 'gravity='; then
    compadd center top bottom left right top-left top-right bottom-left bottom-right
  elif compset -P 'filter='; then
    compadd auto nearest linear sharp
  else
    compadd -S = mode gravity filter background size aspect margins
  fi
}

_arguments \
  '(--app-id)--id=[the window with this id]:id: ' \
  '(--id)--app-id=[every window whose app id matches]:glob: ' \
  '--json[print one JSON object]' \
  '(- : *)--help[show the commands and flags]' \
  '(- : *)--version[show the version]' \
  '1:command:((list\:"describe each window" set\:"change a window" cycle\:"go on to the next mode" reset\:"forget what set and cycle did" reload\:"read the configuration again"))' \
  '*:setting:_wlfitctl_setting'
