sizing = declare_dependency(
  link_with: static_library(
    'wlfit-sizing',
    'negotiation.cpp',
    'x11_place.cpp',
    dependencies: rules,
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: rules,
)
