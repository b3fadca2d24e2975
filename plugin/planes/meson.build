planes = declare_dependency(
  link_with: static_library(
    'wlfit-planes',
    'assignment.cpp',
    'drivers.cpp',
    'negotiation.cpp',
    'reason.cpp',
    'settling.cpp',
    dependencies: [fourccs, geometry],
    gnu_symbol_visibility: 'hidden',
    override_options: hot_code,
  ),
  dependencies: geometry,
)
