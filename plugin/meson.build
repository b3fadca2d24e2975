plugin_includes = include_directories('.', 'include')

subdir('geometry')
subdir('scaler')
subdir('rules')
subdir('planes')

core_sources = files(
  'api/context.cpp',
  'api/input.cpp',
  'api/scene.cpp',
  'input/constraint.cpp',
  'input/input.cpp',
  'input/pointer.cpp',
  'input/tablet_tool.cpp',
  'input/text_input.cpp',
  'input/touch.cpp',
  'output/canvas.cpp',
  'output/copy.cpp',
  'output/device.cpp',
  'output/frame.cpp',
  'output/layers.cpp',
  'output/liftoff.cpp',
  'output/offload.cpp',
  'output/output.cpp',
  'output/pass.cpp',
  'output/scan_out_hint.cpp',
  'output/sharpener.cpp',
  'output/stand_in_renderer.cpp',
  'output/survey.cpp',
  'output/tenant.cpp',
  'server/answer.cpp',
  'server/config_file.cpp',
  'server/control.cpp',
  'server/manager.cpp',
  'server/surface_object.cpp',
  'window/bars.cpp',
  'window/describe.cpp',
  'window/desktop.cpp',
  'window/draw_hint.cpp',
  'window/layer_window.cpp',
  'window/mount.cpp',
  'window/piece.cpp',
  'window/popup.cpp',
  'window/request.cpp',
  'window/role.cpp',
  'window/stock_nodes.cpp',
  'window/surface_node.cpp',
  'window/surface_state.cpp',
  'window/view.cpp',
  'window/window.cpp',
  'window/xdg_window.cpp',
  'wlr/buffer.cpp',
  'wlr/internals.cpp',
  'wlr/scan_out.cpp',
)
core_dependencies = [json_c, libdrm, pixman, planes, rules, scaler, wayland_server]

xwayland_sources = files(
  'window/emulated_modes.cpp',
  'window/x11_menu.cpp',
  'window/x11_window.cpp',
  'window/xwayland.cpp',
  'window/xwm_alarm.cpp',
)

export_list = files('wlfit.syms')
export_argument = '-Wl,--version-script=' + meson.current_source_dir() / 'wlfit.syms'
install_subdir('include/wlfit', install_dir: get_option('includedir'))

# After the loop, core, libwlfit and wlfit are those of the newest release.
cores = {}
libraries_by_release = {}
foreach version, release : wlroots_releases
  with_xwayland = release.get_variable('have_xwayland') == 'true'
  core = static_library(
    'wlfit-core-' + version,
    core_sources,
    with_xwayland ? xwayland_sources : files('window/no_xwayland.cpp'),
    server_headers,
    protocol_code['wlfit-v1'],
    protocol_code['wlfit-control-v1'],
    include_directories: [plugin_includes, protocol_includes, include_directories('wlr/stand-ins')],
    dependencies: [release, core_dependencies, with_xwayland ? dependency('xcb') : []],
    gnu_symbol_visibility: 'hidden',
  )
  cores += {version: core}

  # Named for its wlroots, which has no stable ABI, so that several can be installed side by side.
  name = 'wlfit-' + version
  libwlfit = shared_library(
    name,
    'preload/liftoff_guard.cpp',
    link_whole: [core, scaler_library],
    link_args: export_argument,
    link_depends: export_list,
    version: meson.project_version(),
    install: true,
  )
  libraries_by_release += {version: libwlfit}
  wlfit = declare_dependency(
    link_with: libwlfit,
    include_directories: 'include',
    dependencies: release,
  )
  meson.override_dependency(name, wlfit)

  import('pkgconfig').generate(
    name: name,
    description: 'Scales windows in compositors built on wlr_scene',
    libraries: ['-L${libdir}', '-l' + name],
    requires: 'wlroots-' + version,
    variables: {'protocoldir': '${prefix}' / get_option('datadir') / 'wlfit'},
  )
endforeach

if with_tools
  subdir('preload')
endif
