# What the tests share: cmocka, a client, hosts and pictures.

test_protocols = [
  meson.project_source_root() / 'tests/rig/rig.xml',
  standard / 'staging/ext-session-lock/ext-session-lock-v1.xml',
  standard / 'unstable/relative-pointer/relative-pointer-unstable-v1.xml',
  standard / 'unstable/text-input/text-input-unstable-v3.xml',
  misc_protocols / 'input-method-unstable-v2.xml',
  wlr_protocols / 'unstable/wlr-layer-shell-unstable-v1.xml',
  wlr_protocols / 'unstable/wlr-screencopy-unstable-v1.xml',
]
test_protocol_code = {}
test_client_headers = []
foreach xml : test_protocols
  test_protocol_code += {fs.stem(xml): custom_target(input: xml, kwargs: scan_code)}
  test_client_headers += custom_target(input: xml, kwargs: scan_client_header)
endforeach
all_protocol_code = []
foreach name, code : protocol_code + test_protocol_code
  all_protocol_code += code
endforeach
foreach name, header : client_headers
  test_client_headers += header
endforeach

check = declare_dependency(
  link_with: static_library(
    'check',
    'check.cpp',
    'side_by_side.cpp',
    include_directories: test_includes,
    dependencies: [cmocka, geometry],
  ),
  include_directories: test_includes,
  dependencies: geometry,
)

# Comparing whole screens is most of a test's time, and is not what the sanitizers are here for.
pictures = static_library(
  'pictures',
  'picture.cpp',
  dependencies: [check, dependency('libpng', include_type: 'system')],
  override_options: ['b_sanitize=none', 'optimization=3'],
)

support_includes = [protocol_includes, include_directories('.')]
support = declare_dependency(
  link_with: static_library(
    'support',
    'cases.cpp',
    'client.cpp',
    'host.cpp',
    'process.cpp',
    'surfaces.cpp',
    all_protocol_code,
    test_client_headers,
    cpp_args: '-DTEST_DATA="@0@"'.format(fs.relative_to(meson.project_source_root() / 'tests/data', meson.project_build_root())),
    include_directories: support_includes,
    link_with: pictures,
    dependencies: [check, wayland_client],
    override_options: hot_code,
  ),
  sources: test_client_headers,
  include_directories: support_includes,
  dependencies: [check, wayland_client],
)
