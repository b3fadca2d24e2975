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
    c_args: '-DSTATUS_FUNCTION=wlr_scene_create',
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
  'host-no-scene',
  'host.c',
  c_args: '-DSTATUS_FUNCTION=wlr_renderer_autocreate',
  link_with: libraries['current'],
  override_options: plain,
)
scenefx = shared_library('scenefx-0.98', 'scenefx.c', include_directories: test_includes, override_options: plain)
stand_ins += executable(
  'host-scenefx',
  'host.c',
  c_args: '-DSTATUS_FUNCTION=wlr_scene_create',
  link_with: scenefx,
  override_options: plain,
)
stand_ins += executable(
  'host-static',
  'host.c',
  'library.c',
  c_args: '-DSTATUS_FUNCTION=wlr_scene_create',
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

test(
  'other-hosts',
  executable('other-hosts', 'other_hosts.cpp', dependencies: support),
  depends: host_programs,
  env: host_environment,
  suite: 'other-hosts',
  timeout: 300,
)

# These scripts start hosts that could not load a sanitized plugin.
if get_option('b_sanitize') != 'none'
  subdir_done()
endif

late_host = [
  executable('host-late', 'late_host.c'),
  shared_module('late-module', 'late_module.c', dependencies: [wayland_server, wlroots]),
]
inert_environment = environment(
  {
    'BUILD': meson.project_build_root(),
    'CXX': ' '.join(cpp.cmd_array()),
    'RELEASE': wlroots_version,
  },
)
inert_environment.prepend('PATH', meson.project_build_root() / 'tools')
test(
  'inert',
  find_program('inert.sh'),
  depends: [host_programs, late_host, stand_ins],
  env: inert_environment,
  suite: 'other-hosts',
  timeout: 600,
)

test(
  'musl',
  find_program('musl.sh'),
  depends: host_programs,
  env: inert_environment,
  suite: 'other-hosts',
)

test(
  'capabilities',
  find_program('../kms/machine.sh'),
  args: [meson.project_build_root(), fs.copyfile('capabilities.sh'), meson.project_build_root()],
  depends: host_programs,
  suite: 'kms',
  timeout: 1500,
)
