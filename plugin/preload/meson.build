hooked = [
  'backend_autocreate',
  'output_commit_state',
  'scene_layer_surface_v1_create',
  'scene_output_build_state',
  'scene_output_commit',
  'scene_subsurface_tree_create',
  'scene_surface_create',
  'scene_xdg_surface_create',
  'seat_pointer_notify_enter',
  'seat_pointer_notify_motion',
  'seat_touch_notify_down',
  'seat_touch_notify_motion',
  'seat_touch_point_focus',
  'tablet_v2_tablet_tool_notify_motion',
  'tablet_v2_tablet_tool_notify_proximity_in',
  'xdg_popup_unconstrain_from_box',
  'xdg_surface_get_geometry',
  'xdg_toplevel_set_size',
  'xwayland_surface_configure',
]
wrap_arguments = []
foreach name : hooked
  wrap_arguments += '-Wl,--wrap=wlr_' + name
endforeach

plugin_folder = get_option('libdir') / 'wlfit'

plugin_files = []
foreach version, core : cores
  engine = shared_module(
    'wlfit-engine-' + version,
    'originals.cpp',
    include_directories: plugin_includes,
    link_whole: core,
    link_args: [export_argument, wrap_arguments],
    link_depends: export_list,
    gnu_symbol_visibility: 'hidden',
    install: true,
    install_dir: plugin_folder,
  )

  shim = shared_module(
    'wlfit-preload-' + version,
    'engine.cpp',
    'hooks.cpp',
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
    install: true,
    install_dir: plugin_folder,
  )
  plugin_files += [engine, shim]
endforeach
