# WLCS is not built with the sanitizers that its module would then need.
if get_option('b_sanitize') != 'none'
  subdir_done()
endif

wlcs = dependency('wlcs')
wlcs_module = shared_module(
  'wlcs-module',
  'desktop.cpp',
  'module.cpp',
  dependencies: [compositor, wlcs.partial_dependency(compile_args: true), wayland_client],
)

test(
  'wlcs',
  executable('conformance', 'conformance.cpp', dependencies: support),
  depends: wlcs_module,
  env: {
    'WLCS': wlcs.get_variable('test_runner'),
    'WLCS_MODULE': wlcs_module.full_path(),
    'WLCS_RULE': meson.current_source_dir() / 'named.toml',
  },
  suite: 'conformance',
  timeout: 1200,
  priority: 1,
)
