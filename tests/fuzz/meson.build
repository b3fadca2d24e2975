# ./dev fuzz compiles for libFuzzer. Every other build gets a plain driver, for a short pass.
if '-fsanitize=fuzzer-no-link' in get_option('cpp_args')
  fuzz_driver = declare_dependency(link_args: '-fsanitize=fuzzer')
else
  fuzz_driver = declare_dependency(
    link_with: static_library('fuzz-driver', 'driver.cpp', include_directories: test_includes),
  )
endif

test(
  'config',
  executable(
    'fuzz-config',
    'config.cpp',
    include_directories: test_includes,
    dependencies: [fuzz_driver, rules],
  ),
  args: [
    '3000',
    files(
      'config-seeds/every-key',
      'config-seeds/inline-tables',
      'config-seeds/mistakes',
      'config-seeds/zoom-and-crop',
    ),
  ],
  suite: 'fuzz',
  timeout: 120,
)

test(
  'protocol',
  executable(
    'fuzz-protocol',
    'host_steps.cpp',
    'protocol.cpp',
    'role_steps.cpp',
    'scaling_steps.cpp',
    'settings.cpp',
    'step.cpp',
    'surface_steps.cpp',
    'world.cpp',
    all_protocol_code,
    test_client_headers,
    include_directories: support_includes,
    dependencies: [compositor, fuzz_driver, wayland_client],
  ),
  args: '150',
  suite: 'fuzz',
  timeout: 120,
)
