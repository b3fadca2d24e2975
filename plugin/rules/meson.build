tomlplusplus = dependency('tomlplusplus', version: '>=3.3', include_type: 'system')

rules = declare_dependency(
  link_with: static_library(
    'wlfit-rules',
    'box_size.cpp',
    'config.cpp',
    'config_read.cpp',
    'config_toml.cpp',
    'config_write.cpp',
    'decision.cpp',
    'file_watch.cpp',
    'options.cpp',
    'policy.cpp',
    'setting_table.cpp',
    'setting_values.cpp',
    'settings.cpp',
    'shader_list.cpp',
    'toml_precheck.cpp',
    dependencies: [geometry, text, tomlplusplus],
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: [geometry, text],
)
