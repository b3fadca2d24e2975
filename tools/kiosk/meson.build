kiosk_flag_table = files('flag_table.cpp')

xkbcommon = dependency('xkbcommon', required: wanted['kiosk'], include_type: 'system')
with_kiosk = xkbcommon.found()
if not with_kiosk
  subdir_done()
endif

kiosk_sources = files(
  'backend.cpp',
  'command_line.cpp',
  'headless.cpp',
  'hooks.cpp',
  'main.cpp',
  'program.cpp',
  'server.cpp',
)
subdir('input')
subdir('output')
subdir('parent')
subdir('shell')

# The loader searches /usr by itself, and distributions want no run path there.
kiosk_run_path = get_option('prefix') == '/usr' ? '' : '$ORIGIN' / fs.relative_to(
  get_option('prefix') / get_option('libdir'),
  get_option('prefix') / get_option('bindir'),
)

kiosk_build = {
  'sources': [kiosk_sources, kiosk_flag_table, server_headers],
  'cpp_args': '-DWLFIT_VERSION="@0@"'.format(meson.project_version()),
  'include_directories': [protocol_includes, tools_includes],
  'dependencies': [pixman, wayland_server, wlfit, xkbcommon],
  'install': true,
  'install_rpath': kiosk_run_path,
}
