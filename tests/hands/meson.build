hands_dependencies = [x11_test_dependencies, json_c, support]
hands_programs = static_library(
  'hands-programs',
  'programs.cpp',
  link_with: static_library('hands-code', 'code.cpp', dependencies: support, override_options: hot_code),
  dependencies: hands_dependencies,
)
hands_window = executable(
  'hands-window',
  'window.cpp',
  link_with: hands_programs,
  dependencies: hands_dependencies,
)
hands = executable(
  'hands',
  'desk.cpp',
  'hands.cpp',
  cpp_args: '-DWINDOW_PROGRAM="tests/hands/hands-window"',
  link_with: hands_programs,
  dependencies: hands_dependencies,
)

foreach host : ['sway', 'labwc', 'cage']
  test(
    'hands-' + host,
    hands,
    args: host + '/',
    depends: [host_programs, hands_window],
    env: scenario_environment,
    suite: 'hands',
    timeout: 600,
  )
endforeach
