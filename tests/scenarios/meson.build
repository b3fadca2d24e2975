staging_protocols = []
staging_names = [
  'ext-foreign-toplevel-list',
  'ext-image-capture-source',
  'ext-image-copy-capture',
  'single-pixel-buffer',
]
if wlroots_version.version_compare('>=0.21')
  staging_names += 'pointer-warp'
endif
foreach name : staging_names
  xml = standard / 'staging' / name / name + '-v1.xml'
  staging_protocols += custom_target(input: xml, kwargs: scan_code)
  staging_protocols += custom_target(input: xml, kwargs: scan_client_header)
endforeach

x11_test_dependencies = [
  dependency('x11-xcb'),
  dependency('xcb-icccm'),
  dependency('xcb-randr'),
  dependency('xxf86vm'),
]

scenarios = executable(
  'scenarios',
  'capture.cpp',
  'cases.cpp',
  'changes.cpp',
  'constraints.cpp',
  'cost.cpp',
  'cursors.cpp',
  'devices.cpp',
  'drawing.cpp',
  'errors.cpp',
  'extremes.cpp',
  'filters.cpp',
  'floating.cpp',
  'kiosk_outputs.cpp',
  'launch.cpp',
  'outputs.cpp',
  'pointer.cpp',
  'pointer_warp.cpp',
  'popups.cpp',
  'protocol.cpp',
  'recipes.cpp',
  'rules.cpp',
  'save_and_wait.cpp',
  'settings.cpp',
  'single_pixel.cpp',
  'x11.cpp',
  'x11_space.cpp',
  'zoom.cpp',
  staging_protocols,
  cpp_args: [
    wlroots_minor_argument,
    '-DUSING_PAGE="@0@"'.format(fs.relative_to(meson.project_source_root() / 'docs/using.md', meson.project_build_root())),
  ],
  dependencies: [json_c, scaler, support, x11_test_dependencies],
)

foreach host : ['kiosk', 'sway', 'labwc', 'cage']
  test(
    host,
    scenarios,
    args: [side_by_side, host + '/'],
    depends: host_programs,
    env: scenario_environment,
    suite: host == 'kiosk' ? 'compositor' : 'hosts',
    timeout: 900,
    priority: 1,
  )
endforeach
