# Headers only: kernels.cpp says why libhwy is not linked.
highway = dependency('libhwy', version: '>=1.2', include_type: 'system').partial_dependency(
  compile_args: true,
)
fourccs = libdrm.partial_dependency(compile_args: true)

scaler_sources = files(
  'averaged.cpp',
  'axes.cpp',
  'axis.cpp',
  'column_table.cpp',
  'detail_table.cpp',
  'detail_weights.cpp',
  'draw.cpp',
  'format.cpp',
  'interpolated.cpp',
  'kernels.cpp',
  'line_reader.cpp',
  'pages.cpp',
  'picture.cpp',
  'row_writer.cpp',
  'stretch.cpp',
  'stretch_rect.cpp',
  'weighted.cpp',
  'yuv.cpp',
)

scaler_library = static_library(
  'wlfit-scaler',
  scaler_sources,
  dependencies: [fourccs, geometry, highway],
  gnu_symbol_visibility: 'hidden',
  override_options: hot_code,
)
scaler = declare_dependency(link_with: scaler_library, dependencies: geometry)
