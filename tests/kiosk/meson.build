kiosk_test_protocols = []
foreach xml : [
  misc_protocols / 'virtual-keyboard-unstable-v1.xml',
  standard / 'staging/xdg-toplevel-icon/xdg-toplevel-icon-v1.xml',
  standard / 'unstable/idle-inhibit/idle-inhibit-unstable-v1.xml',
]
  kiosk_test_protocols += [
    custom_target(input: xml, kwargs: scan_client_header),
    custom_target(input: xml, kwargs: scan_code),
  ]
endforeach

nested_tests = executable(
  'test-nested',
  'desktop.cpp',
  'doom.cpp',
  'input.cpp',
  'run.cpp',
  'screen.cpp',
  'selections.cpp',
  'window.cpp',
  'x11_desktop.cpp',
  kiosk_test_protocols,
  dependencies: [dependency('x11-xcb'), dependency('xcb-icccm'), json_c, support, xkbcommon],
)

nested_environment = host_environment
nested_environment.append('PATH', fs.parent(titled_window.full_path()))
nested_environment.set('MUTTER_INPUT', meson.current_source_dir() / 'mutter-input.py')

foreach name, cases : {'nested': 'in-sway/', 'desktops': 'elsewhere/'}
  test(
    name,
    nested_tests,
    args: [side_by_side, cases],
    depends: [host_programs, titled_window],
    env: nested_environment,
    suite: name,
    timeout: 900,
  )
endforeach
