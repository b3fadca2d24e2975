test(
  'geometry',
  executable(
    'geometry-test',
    'decision.cpp',
    'layout.cpp',
    'mapping.cpp',
    'slices.cpp',
    dependencies: [rules, support],
  ),
  suite: 'unit',
  timeout: 120,
)
