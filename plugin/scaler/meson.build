scaler = declare_dependency(
  link_with: static_library(
    'wlfit-scaler',
    'stretch.cpp',
    dependencies: [geometry, libdrm.partial_dependency(compile_args: true), pixman],
    gnu_symbol_visibility: 'hidden',
  ),
  dependencies: geometry,
)
