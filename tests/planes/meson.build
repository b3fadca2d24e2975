probe = shared_module(
  'probe',
  'layered_output.c',
  'probe.c',
  include_directories: test_includes,
  # As the rig, it is not linked to wlroots.
  dependencies: [
    libdrm.partial_dependency(compile_args: true),
    pixman.partial_dependency(compile_args: true),
    wayland_server,
    wlroots.partial_dependency(compile_args: true),
  ],
  override_options: ['c_std=gnu2x'],
)

player = declare_dependency(
  link_with: static_library('player', 'player.cpp', dependencies: [json_c, support]),
  dependencies: [json_c, support],
)

test(
  'assignment',
  executable('test-assignment', 'assignment.cpp', 'drivers.cpp', dependencies: [check, libdrm, planes]),
  suite: 'planes',
)

plane_environment = scenario_environment
plane_environment.set('PROBE', probe.full_path())

test(
  'planes',
  executable(
    'test-planes',
    'info.cpp',
    'layers.cpp',
    'nested.cpp',
    'reports.cpp',
    'settings.cpp',
    'vast.cpp',
    dependencies: [player, wlroots.partial_dependency(compile_args: true)],
  ),
  args: side_by_side,
  depends: [host_programs, probe],
  env: plane_environment,
  suite: 'planes',
  timeout: 900,
  priority: 1,
)
