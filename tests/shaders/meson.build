shader_environment = plane_environment
shader_environment.set('OWN_SHADERS', meson.project_source_root() / 'data/shaders')

foreach suite, sources : {
  'shaders': ['failures.cpp', 'looks.cpp', 'pacing.cpp', 'pictures.cpp'],
  'shader-proofs': ['against_mpv.cpp', 'generated.cpp', 'limits.cpp'],
}
  test(
    suite,
    executable(
      'test-' + suite,
      sources,
      dependencies: [player, x11_test_dependencies],
      override_options: get_option('quick_build') ? ['unity=on'] : [],
    ),
    args: side_by_side,
    depends: [host_programs, probe],
    env: shader_environment,
    suite: suite,
    timeout: 300,
  )
endforeach
