geometry = declare_dependency(
  link_with: static_library(
    'wlfit-geometry',
    'grid.cpp',
    'layout.cpp',
    'mapping.cpp',
    'projection.cpp',
    'room.cpp',
    'root_space.cpp',
    'shader_input.cpp',
    'slices.cpp',
    include_directories: plugin_includes,
    gnu_symbol_visibility: 'hidden',
    override_options: hot_code,
  ),
  include_directories: plugin_includes,
)
