scenarios = executable(
  'scenarios',
  'cases.cpp',
  'changes.cpp',
  'cost.cpp',
  'drawing.cpp',
  'errors.cpp',
  'extremes.cpp',
  'pointer.cpp',
  'protocol.cpp',
  dependencies: [json_c, rules, support],
)

foreach host : ['kiosk', 'sway', 'labwc', 'cage']
  test(
    host,
    scenarios,
    args: host + '/',
    depends: host_programs,
    env: host_environment,
    suite: host == 'kiosk' ? 'compositor' : 'hosts',
    timeout: 900,
    priority: 1,
  )
endforeach
