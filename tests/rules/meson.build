test(
  'rules',
  executable('rules-test', 'config.cpp', 'saving.cpp', 'values.cpp', dependencies: [check, rules]),
  env: {'SOURCE_ROOT': meson.project_source_root()},
  suite: 'rules',
  timeout: 120,
)
