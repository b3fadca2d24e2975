titled_window = executable(
  'titled-window',
  'titled_window.c',
  client_headers['xdg-shell'],
  protocol_code['xdg-shell'],
  c_args: '-Wno-unused-parameter',
  include_directories: protocol_includes,
  dependencies: wayland_client,
)

examples_support = declare_dependency(
  link_with: static_library(
    'examples-support',
    'shell.cpp',
    '../launcher/run.cpp',
    dependencies: check,
  ),
  dependencies: check,
)
examples_environment = {
  'PROGRAMS': ':'.join(
    fs.parent(launcher.full_path()),
    fs.parent(demo.full_path()),
    meson.current_build_dir(),
  ),
  'SOURCE_ROOT': meson.project_source_root(),
  'VERSION': meson.project_version(),
}

test(
  'examples',
  executable(
    'examples-test',
    'command_lines.cpp',
    'headless.cpp',
    'sessions.cpp',
    dependencies: [examples_support, json_c],
  ),
  args: side_by_side,
  depends: [demo, example_compositor, kiosk, titled_window, wlfitctl],
  env: examples_environment,
  suite: 'examples',
  timeout: 120,
)

# The script starts the hosts in an empty environment, where a sanitized plugin cannot load.
if get_option('b_sanitize') == 'none'
  test(
    'demo-script',
    executable(
      'demo-script-test',
      'demo_script.cpp',
      dependencies: [examples_support, dependency('libpng', include_type: 'system')],
    ),
    args: side_by_side,
    depends: [engine, launcher, shim, wlfitctl],
    env: examples_environment,
    suite: 'examples',
    timeout: 300,
  )
endif
