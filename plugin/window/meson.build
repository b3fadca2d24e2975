core_sources += files(
  'frame_updater.cpp',
  'growth_with_output.cpp',
  'launches.cpp',
  'layer_window.cpp',
  'popup.cpp',
  'role.cpp',
  'scene_nodes.cpp',
  'scheduled_configure.cpp',
  'window.cpp',
  'windows.cpp',
  'xdg_window.cpp',
)
