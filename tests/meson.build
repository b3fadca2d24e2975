test_includes = include_directories('.')

check = declare_dependency(
  link_with: static_library(
    'check',
    'support/check.cpp',
    include_directories: test_includes,
    dependencies: [cmocka, geometry],
  ),
  include_directories: test_includes,
  dependencies: geometry,
)

subdir('unit')
subdir('rules')
subdir('launcher')
subdir('examples')
