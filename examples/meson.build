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

example_compositor = executable(
  'example-compositor',
  'compositor/main.c',
  server_headers,
  c_args: example_arguments,
  include_directories: protocol_includes,
  dependencies: [wayland_server, wlfit, xkbcommon],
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
