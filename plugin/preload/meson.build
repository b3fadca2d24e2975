hooked = [
  'backend_autocreate',
  'cursor_move',
  'cursor_warp_absolute',
  'output_commit_state',
  'relative_pointer_manager_v1_send_relative_motion',
  'scene_drag_icon_create',
  'scene_layer_surface_v1_create',
  'scene_output_build_state',
  'scene_output_commit',
  'scene_subsurface_tree_create',
  'scene_surface_create',
  'scene_xdg_surface_create',
  'seat_pointer_notify_enter',
  'seat_pointer_notify_motion',
  'seat_pointer_warp',
  'seat_touch_notify_down',
  'seat_touch_notify_motion',
  'seat_touch_point_focus',
  'tablet_v2_tablet_tool_notify_motion',
  'tablet_v2_tablet_tool_notify_proximity_in',
  'xdg_popup_unconstrain_from_box',
  'xdg_surface_get_geometry',
  'xdg_toplevel_set_fullscreen',
  'xdg_toplevel_set_size',
  'xwayland_surface_configure',
  'xwayland_surface_set_fullscreen',
]
wrap_arguments = []
foreach name : hooked
  wrap_arguments += '-Wl,--wrap=wlr_' + name
endforeach

plugin_folder = get_option('libdir') / 'wlfit'

inert_xml = files('../../protocol/wlfit-inert-v1.xml')
inert_code = custom_target(input: inert_xml, kwargs: scan_code)
inert_header = custom_target(input: inert_xml, kwargs: scan_server_header)
engine_export_argument = '-Wl,--version-script=' + meson.current_source_dir() / 'engine.syms'

plugin_files = []
foreach version, core : cores
  engine = shared_module(
    'wlfit-engine-' + version,
    'originals.cpp',
    'pointer_area.cpp',
    '../wlr/layout_check.cpp',
    server_headers,
    include_directories: [plugin_includes, protocol_includes, include_directories('../wlr/stand-ins')],
    dependencies: [wlroots_releases[version], core_dependencies, wayland_client],
    link_whole: core,
    link_args: [export_argument, engine_export_argument, wrap_arguments],
    link_depends: [export_list, 'engine.syms'],
    gnu_symbol_visibility: 'hidden',
    install: true,
    install_dir: plugin_folder,
  )

  shim = shared_module(
    'wlfit-preload-' + version,
    'engine.cpp',
    'hooks.cpp',
    'inert.cpp',
    'process.cpp',
    'trial.cpp',
    inert_code,
    inert_header,
    interposer_sources,
    cpp_args: [
      '-DWLFIT_WLROOTS="libwlroots-@0@.so"'.format(version),
      '-DWLFIT_ENGINE="libwlfit-engine-@0@.so"'.format(version),
      # So that it needs no C++ run-time library.
      '-fno-exceptions',
      '-fno-threadsafe-statics',
    ],
    include_directories: plugin_includes,
    dependencies: wayland_server.partial_dependency(compile_args: true),
    gnu_symbol_visibility: 'hidden',
    # Unoptimized, it would call into the C++ run-time library.
    override_options: hot_code,
    install: true,
    install_dir: plugin_folder,
  )
  plugin_files += [engine, shim]
endforeach
