scenarios = executable(
  'scenarios',
  'cases.cpp',
  'changes.cpp',
  'constraints.cpp',
  'cost.cpp',
  'devices.cpp',
  'drawing.cpp',
  'errors.cpp',
  'extremes.cpp',
  'outputs.cpp',
  'pointer.cpp',
  'popups.cpp',
  'protocol.cpp',
  'rules.cpp',
  'x11.cpp',
  dependencies: [
    dependency('x11-xcb'),
    dependency('xcb-icccm'),
    dependency('xcb-randr'),
    dependency('xxf86vm'),
    json_c,
    support,
  ],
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
