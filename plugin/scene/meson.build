core_sources += files(
  'bars.cpp',
  'draw_hint.cpp',
  'host_frame.cpp',
  'output_grids.cpp',
  'scaled_surface.cpp',
  'stock_nodes.cpp',
  'surface_node.cpp',
  'surface_request.cpp',
  'surface_state.cpp',
  'surface_tree.cpp',
)
