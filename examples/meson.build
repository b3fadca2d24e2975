example_arguments = [
  '-DWLFIT_VERSION="@0@"'.format(meson.project_version()),
  # A callback has the parameters that its caller dictates.
  '-Wno-unused-parameter',
]
libm = meson.get_compiler('c').find_library('m', required: false)
xkbcommon = dependency('xkbcommon', required: wanted['examples'], include_type: 'system')
cairo = dependency('cairo', required: wanted['examples'], include_type: 'system')
fontconfig = dependency('fontconfig', required: wanted['examples'], include_type: 'system')
with_examples = xkbcommon.found() and cairo.found() and fontconfig.found()
if not with_examples
  subdir_done()
endif

# The loader searches /usr by itself, and distributions want no run path there.
kiosk_run_path = get_option('prefix') == '/usr' ? '' : '$ORIGIN' / fs.relative_to(
  get_option('prefix') / get_option('libdir'),
  get_option('prefix') / get_option('bindir'),
)

kiosk_sources = files(
  'kiosk/constraints.c',
  'kiosk/devices.c',
  'kiosk/flags.c',
  'kiosk/hooks.c',
  'kiosk/keyboard.c',
  'kiosk/main.c',
  'kiosk/output.c',
  'kiosk/pointer.c',
  'kiosk/server.c',
  'kiosk/tablet.c',
  'kiosk/touch.c',
  'kiosk/transfer.c',
  'kiosk/window.c',
  'kiosk/xdg_shell.c',
)
if has_xwayland
  kiosk_sources += files('kiosk/xwayland.c')
endif

kiosk = executable(
  'wlfit-kiosk',
  kiosk_sources,
  server_headers,
  c_args: example_arguments,
  include_directories: protocol_includes,
  dependencies: [libm, pixman, wayland_server, wlfit, xkbcommon],
  install: true,
  install_rpath: kiosk_run_path,
)

demo_protocols = []
foreach name : [
  'cursor-shape-v1',
  'fractional-scale-v1',
  'tablet-v2',
  'viewporter',
  'wlfit-v1',
  'xdg-decoration-unstable-v1',
  'xdg-shell',
]
  demo_protocols += [client_headers[name], protocol_code[name]]
endforeach

demo = executable(
  'wlfit-demo',
  'demo/buffers.c',
  'demo/card.c',
  'demo/frame.c',
  'demo/globals.c',
  'demo/input.c',
  'demo/main.c',
  'demo/panel.c',
  'demo/scaling.c',
  'demo/settings.c',
  'demo/window.c',
  demo_protocols,
  c_args: example_arguments,
  include_directories: protocol_includes,
  dependencies: [cairo, fontconfig, libm, wayland_client, xkbcommon],
  install: true,
)

if vulkan.found()
  vulkan_demo = executable(
    'wlfit-vulkan-demo',
    'vulkan/main.cpp',
    'vulkan/renderer.cpp',
    client_headers['xdg-shell'],
    protocol_code['xdg-shell'],
    include_directories: protocol_includes,
    dependencies: [vulkan, wayland_client],
    install: true,
  )
endif
