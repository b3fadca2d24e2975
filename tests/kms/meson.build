dmabuf_xml = standard / 'stable/linux-dmabuf/linux-dmabuf-v1.xml'
syncobj_xml = standard / 'staging/linux-drm-syncobj/linux-drm-syncobj-v1.xml'

kms_tests = executable(
  'test-kms',
  'card.cpp',
  'changes.cpp',
  'display.cpp',
  'dmabuf.cpp',
  'drivers.cpp',
  'faults.cpp',
  'fences.cpp',
  'harmless.cpp',
  'kiosk.cpp',
  'real_drivers.cpp',
  'renderers.cpp',
  'scaling.cpp',
  'shaders.cpp',
  'sync.cpp',
  'zero_copy.cpp',
  custom_target(input: dmabuf_xml, kwargs: scan_code),
  custom_target(input: dmabuf_xml, kwargs: scan_client_header),
  custom_target(input: syncobj_xml, kwargs: scan_code),
  custom_target(input: syncobj_xml, kwargs: scan_client_header),
  cpp_args: wlroots_minor_argument,
  dependencies: [json_c, libdrm, player, scaler],
)

lavapipe_card = shared_module(
  'lavapipe-card',
  'lavapipe_card.c',
  include_directories: test_includes,
  dependencies: [
    dependency('gbm', include_type: 'system').partial_dependency(compile_args: true),
    dependency('vulkan', include_type: 'system').partial_dependency(compile_args: true),
    libdrm.partial_dependency(compile_args: true),
  ],
)

kms_environment = plane_environment
kms_environment.set('LAVAPIPE_CARD', lavapipe_card.full_path())

test(
  'kms',
  find_program('machine.sh'),
  args: [meson.project_build_root(), kms_tests],
  depends: [host_programs, lavapipe_card, probe],
  env: kms_environment,
  suite: 'kms',
  timeout: 1500,
  priority: 2,
)
