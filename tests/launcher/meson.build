# Stand-ins. They are not sanitized, because they are preloaded or static.
plain = ['b_sanitize=none']
stand_ins = [shared_module('stand-in-plugin', 'plugin.c', override_options: plain)]

# No version here is a real one, so none can shadow the system's wlroots.
libraries = {
  'current': shared_library('wlroots-0.98', 'library.c', override_options: plain),
  'unknown': shared_library('wlroots-0.99', 'library.c', override_options: plain),
  'old': shared_library('wlroots', 'library.c', soversion: '1', override_options: plain),
}
foreach name, library : libraries
  stand_ins += executable(
    'host-' + name,
    'host.c',
    c_args: '-DSTATUS_FUNCTION=wlroots_status',
    link_with: library,
    override_options: plain,
  )
endforeach
stand_ins += executable(
  'host-indirect',
  'host.c',
  c_args: '-DSTATUS_FUNCTION=middle_status',
  link_with: shared_library(
    'middle',
    'middle.c',
    link_with: libraries['current'],
    override_options: plain,
  ),
  override_options: plain,
)
stand_ins += executable(
  'host-static',
  'host.c',
  'library.c',
  c_args: '-DSTATUS_FUNCTION=wlroots_status',
  link_args: '-static',
  override_options: plain,
)

test(
  'launcher',
  executable(
    'launcher-test',
    'launcher.cpp',
    'run.cpp',
    launcher_privilege_source,
    include_directories: tools_includes,
    dependencies: check,
  ),
  depends: [launcher, stand_ins],
  env: {
    'LAUNCHER': launcher.full_path(),
    'STAND_INS': meson.current_build_dir(),
    'INSTALLED_PLUGINS': installed_plugins,
    'WLROOTS': wlroots_version,
    'VERSION': meson.project_version(),
  },
  suite: 'launcher',
  timeout: 120,
)
