core_sources += files(
  'buffer_pass.cpp',
  'filters.cpp',
  'frame.cpp',
  'fringe_eraser.cpp',
  'scene_pass.cpp',
  'sharpener.cpp',
  'stand_in_renderer.cpp',
  'surface_copy.cpp',
)
if with_gles2_filter
  core_sources += files('gles2_pass.cpp')
endif
if with_vulkan_filter
  core_sources += files('vulkan_pass.cpp')
endif
