text = declare_dependency(
  link_with: static_library(
    'wlfit-text',
    'encoding.cpp',
    'escape.cpp',
    'glob.cpp',
    'lines.cpp',
    'words.cpp',
    include_directories: plugin_includes,
    gnu_symbol_visibility: 'hidden',
    override_options: hot_code,
  ),
  include_directories: plugin_includes,
)
