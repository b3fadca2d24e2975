scaler_test_sources = files(
  'allocations.cpp',
  'canvas.cpp',
  'examples.cpp',
  'from_c.c',
  'guarded.cpp',
  'harness.cpp',
  'properties.cpp',
  'reference.cpp',
  'stretch_rect.cpp',
)

test(
  'scaler',
  executable('test-scaler', scaler_test_sources, dependencies: [check, fourccs, scaler]),
  suite: 'scaler',
  timeout: 180,
)

test(
  'quality',
  executable(
    'test-quality',
    'quality.cpp',
    link_with: pictures,
    dependencies: [check, fourccs, scaler],
  ),
  suite: 'scaler',
  timeout: 180,
)

# On an arm64 machine the test above is already this one.
if get_option('b_sanitize') == 'none' and host_machine.cpu_family() != 'aarch64'
  test(
    'scaler-arm64',
    find_program('arm64.sh'),
    args: [
      meson.current_build_dir() / 'arm64',
      scaler_sources,
      scaler_test_sources,
      files('../support/check.cpp'),
    ],
    suite: 'arm64',
    timeout: 600,
  )
endif
