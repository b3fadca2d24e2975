# Another project, which embeds wlfit.
project('consumer', 'c')

wlfit = dependency('wlfit-' + get_option('release'), fallback: 'wlfit')
xdg_shell = custom_target(
  input: dependency('wayland-protocols').get_variable('pkgdatadir') / 'stable/xdg-shell/xdg-shell.xml',
  output: 'xdg-shell-protocol.h',
  command: [find_program('wayland-scanner'), 'server-header', '@INPUT@', '@OUTPUT@'],
)
executable(
  'compositor',
  'compositor.c',
  xdg_shell,
  c_args: ['-D_GNU_SOURCE', '-DWLR_USE_UNSTABLE'],
  dependencies: [wlfit, dependency('wayland-server')],
)
