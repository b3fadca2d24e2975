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
  'process.cpp',
  'program.cpp',
  'server.cpp',
)
xdg_output_xml = standard / 'unstable/xdg-output/xdg-output-unstable-v1.xml'
kiosk_sources += [
  custom_target(input: xdg_output_xml, kwargs: scan_code),
  custom_target(input: xdg_output_xml, kwargs: scan_server_header),
]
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
  'cpp_args': [
    '-DWLFIT_VERSION="@0@"'.format(meson.project_version()),
    '-DHAS_LIBDECOR=@0@'.format(libdecor.found().to_int()),
    '-DHAS_TOPLEVEL_ICON=@0@'.format(has_toplevel_icon.to_int()),
  ],
  'include_directories': [protocol_includes, tools_includes],
  'dependencies': [
    has_xwayland ? dependency('xcb', include_type: 'system') : [],
    libdecor,
    pixman,
    wayland_client,
    wayland_server,
    wlfit,
    xkbcommon,
  ],
  'install': true,
  'install_rpath': kiosk_run_path,
}
