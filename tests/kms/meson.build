dmabuf_xml = standard / 'stable/linux-dmabuf/linux-dmabuf-v1.xml'

kms_tests = executable(
  'test-kms',
  'card.cpp',
  'dmabuf.cpp',
  'gles2.cpp',
  'overlays.cpp',
  custom_target(
    input: dmabuf_xml,
    output: '@BASENAME@-protocol.c',
    command: [scanner, 'private-code', '@INPUT@', '@OUTPUT@'],
  ),
  custom_target(
    input: dmabuf_xml,
    output: '@BASENAME@-client-protocol.h',
    command: [scanner, 'client-header', '@INPUT@', '@OUTPUT@'],
  ),
  dependencies: [libdrm, player],
)

test(
  'kms',
  find_program('machine.sh'),
  args: [meson.project_build_root(), kms_tests],
  depends: [host_programs, probe],
  env: plane_environment,
  suite: 'kms',
  timeout: 1500,
  priority: 2,
)
