#compdef wlfitctl

_wlfitctl_setting() {
  local -a names=(mode gravity filter background size aspect margins
    zoom crop rotate max_scale sharpness fullscreen confine cursor planes shader shader_options)
  [[ $line[1] == (set|reset|run) ]] || return 1
  if [[ $line[1] == reset ]]; then
    compadd $names
  elif compset -P 'mode='; then
    compadd stretch fit one-to-one fill integer integer-up off
  elif compset -P 'gravity='; then
    compadd center top bottom left right top-left top-right bottom-left bottom-right
  elif compset -P 'filter='; then
    compadd auto nearest linear sharp detail
  elif compset -P 'rotate='; then
    compadd 0 90 180 270
  elif compset -P 'fullscreen='; then
    compadd true false toggle
  elif compset -P 'confine='; then
    compadd true false
  elif compset -P 'cursor='; then
    compadd normal scaled hidden
  elif compset -P 'planes='; then
    compadd auto off always
  elif compset -P 'shader='; then
    compadd crt pixel-art none
    _files -g '*.(glsl|hook)(-.)'
  else
    compadd -S = $names
  fi
}

_arguments \
  '(--app-id)--id=[the window with this id]:id: ' \
  '(--id)--app-id=[every window whose app id matches]:glob: ' \
  '--timeout=[how long to wait]:seconds: ' \
  '--json[print one JSON object]' \
  '(- : *)--help[show the commands and flags]' \
  '(- : *)--version[show the version]' \
  '1:command:((list\:"describe each window" set\:"change a window" cycle\:"go on to the next mode" reset\:"forget what set and cycle did" save\:"make what set did a rule" wait\:"wait until a window has been in a frame" reload\:"read the configuration again" info\:"describe the compositor, for a bug report" run\:"start a program with settings of its own"))' \
  '*:setting:_wlfitctl_setting'
