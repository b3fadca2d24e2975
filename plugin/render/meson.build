core_sources += files(
  'buffer_pass.cpp',
  'buffer_pool.cpp',
  'deferred_reset.cpp',
  'filters.cpp',
  'frame.cpp',
  'fringe_eraser.cpp',
  'sampling.cpp',
  'scene_pass.cpp',
  'shaded_areas.cpp',
  'sharpener.cpp',
  'stand_in_renderer.cpp',
  'surface_copy.cpp',
  'surface_damage.cpp',
)
if with_gles2_filter
  core_sources += files('gles2_pass.cpp')
endif
if with_vulkan_filter
  core_sources += files('vulkan_pass.cpp')
endif
