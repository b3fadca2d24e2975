# A compositor in the test's own thread, for these tests, the fuzzer and the measure of growth.
compositor_includes = [
  plugin_includes,
  protocol_includes,
  test_includes,
  include_directories('../../plugin/wlr/stand-ins'),
]
compositor_dependencies = [pixman, wayland_server, wlfit]
compositor = declare_dependency(
  link_with: static_library(
    'compositor',
    'compositor.cpp',
    'containment.cpp',
    server_headers,
    include_directories: compositor_includes,
    dependencies: compositor_dependencies,
  ),
  sources: server_headers,
  include_directories: compositor_includes,
  dependencies: compositor_dependencies,
)

foreach name, suite : {'library': 'api', 'limits': 'api', 'mirrors': 'api', 'findings': 'fuzz'}
  test(
    name,
    executable(name + '-test', name + '.cpp', dependencies: [compositor, support]),
    suite: suite,
    timeout: 120,
  )
endforeach
