#compdef wlfit wlfit-kiosk

local -a own
if [[ $service == wlfit && $CURRENT -gt 2 && $words[2] == run ]]; then
  shift words
  (( CURRENT-- ))
  own=('--nested[open a window even in a compositor that has wlfit]')
fi
if [[ $service == wlfit && -z $own ]]; then
  [[ $CURRENT == 2 && $PREFIX != -* ]] && compadd run
  own=('--check[validate a configuration, and start nothing]::file:_files -g "*.toml(-.)"')
else
  own+=(
    '--screen=[the only monitor that the program sees]:size (WxH): '
    '--linger[go on while anything that the program started lives]'
    '--headless[run with no display and no GPU]'
    '--mirror[show the program on every output]'
    '--output=[the only output to use]:name: '
    '--output-scale=[the scale of the output]:scale: '
    '--output-transform=[how the output is turned]:transform:(normal 90 180 270 flipped flipped-90 flipped-180 flipped-270)'
    '--output-size=[the size of the output or the window]:size (WxH): '
  )
fi

_arguments -S -A '-*' $own \
  '--mode=[how the picture meets its box]:mode:(stretch fit one-to-one fill integer integer-up off)' \
  '--gravity=[where the picture sits]:gravity:(center top bottom left right top-left top-right bottom-left bottom-right)' \
  '--filter=[how pixels are blended]:filter:(auto nearest linear sharp detail)' \
  '--background=[the colour of the bars]:colour (#rrggbb): ' \
  '--size=[the size that a scaled window is told]:size (WxH): ' \
  '--aspect=[the shape of the picture]:aspect (W\:H): ' \
  '--margins=[room to leave at the edges]:margins (T,R,B,L): ' \
  '--zoom=[a scale for one window]:zoom: ' \
  '--crop=[what to cut off the picture]:crop: ' \
  '--rotate=[a clockwise turn]:rotate:(0 90 180 270)' \
  '--max-scale=[the largest factor]:max-scale: ' \
  '--sharpness=[the strength of the detail filter]:sharpness: ' \
  '--cursor=[whether the cursor is scaled or hidden]:cursor:(normal scaled hidden)' \
  '--fullscreen[go fullscreen without telling the program]' \
  '--confine[keep the pointer on the picture]' \
  '--all[scale every window]' \
  '--planes=[whether to use display planes]:planes:(auto off always)' \
  '--shader=[user shaders]:shader:{compadd crt pixel-art none; _files -g "*.(glsl|hook)(-.)"}' \
  '--shader-options=[the values of their parameters]:options (NAME=VALUE,...): ' \
  '--config=[read another configuration]:file:_files -g "*.toml(-.)"' \
  '--verbose[log each change of a window]' \
  '(- *)--help[show the flags]' \
  '(- *)--version[show the version]' \
  '*:::command:_normal'
