tomlplusplus = dependency('tomlplusplus', version: '>=3.3', include_type: 'system')

rules = declare_dependency(
  link_with: static_library(
    'wlfit-rules',
    'config.cpp',
    'decision.cpp',
    'config_toml.cpp',
    'encoding.cpp',
    'glob.cpp',
    'options.cpp',
    'screen.cpp',
    'settings.cpp',
    'text.cpp',
    'words.cpp',
    dependencies: [geometry, tomlplusplus],
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: geometry,
)
