core_sources += files(
  'buffer_pass.cpp',
  'frame.cpp',
  'scene_pass.cpp',
  'sharpener.cpp',
  'stand_in_renderer.cpp',
  'surface_copy.cpp',
)
