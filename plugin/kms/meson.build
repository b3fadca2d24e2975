core_sources += files(
  'candidates.cpp',
  'drm.cpp',
  'drm_plane.cpp',
  'framebuffers.cpp',
  'layers.cpp',
  'offload.cpp',
  'plane_surface.cpp',
)

# Linked into the library and the plugin's shim, which come before libdrm in a process.
interposer_sources = files('atomic_hook.cpp')
