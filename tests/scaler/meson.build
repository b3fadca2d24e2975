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
  executable(
    'test-scaler',
    scaler_test_sources,
    dependencies: [check, fourccs, scaler],
    override_options: hot_code,
  ),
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
    override_options: hot_code,
  ),
  suite: 'quality',
  timeout: 180,
)

# Mesa keeps memory to the end, which LeakSanitizer would take for ours.
software_drivers = {
  'ASAN_OPTIONS': 'detect_leaks=0',
  'LIBGL_ALWAYS_SOFTWARE': '1',
  'VK_LOADER_DRIVERS_SELECT': 'lvp_*',
  'VK_LOADER_LAYERS_DISABLE': '~implicit~',
}
foreach name, built : {'gles2': with_gles2_filter, 'vulkan': with_vulkan_filter}
  if built
    test(
      name + '-filter',
      executable(
        'test-' + name + '-filter',
        name + '.cpp',
        link_with: pictures,
        dependencies: [check, fourccs, shaders],
      ),
      env: software_drivers,
      suite: 'scaler',
      timeout: 180,
    )
  endif
endforeach

# On an arm64 machine the test above is already this one.
if get_option('b_sanitize') == 'none' and host_machine.cpu_family() != 'aarch64'
  test(
    'scaler-arm64',
    find_program('arm64.sh'),
    args: [
      meson.current_build_dir() / 'arm64',
      scaler_sources,
      scaler_test_sources,
      files('../support/check.cpp', '../support/side_by_side.cpp'),
    ],
    suite: 'arm64',
    timeout: 600,
  )
endif
