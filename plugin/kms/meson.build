core_sources += files(
  'candidates.cpp',
  'device.cpp',
  'layers.cpp',
  'liftoff.cpp',
  'offload.cpp',
  'plane_surface.cpp',
  'scan_out_hint.cpp',
)

# Linked into the library and the plugin's shim, which come before wlroots' libraries in a process.
interposer_sources = files('liftoff_guard.cpp')
