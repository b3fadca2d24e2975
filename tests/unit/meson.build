test(
  'geometry',
  executable(
    'geometry-test',
    'decision.cpp',
    'layout.cpp',
    'mapping.cpp',
    'negotiation.cpp',
    'root_space.cpp',
    'shader_input.cpp',
    'slices.cpp',
    dependencies: [sizing, support],
  ),
  suite: 'unit',
  timeout: 120,
)
