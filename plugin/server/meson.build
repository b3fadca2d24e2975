configure_file(
  input: 'version.hpp.in',
  output: 'version.hpp',
  configuration: {'version': meson.project_version()},
)

core_sources += files(
  'answer.cpp',
  'change.cpp',
  'config_file.cpp',
  'control.cpp',
  'describe.cpp',
  'first_frames.cpp',
  'info.cpp',
  'manager.cpp',
  'surface_object.cpp',
  'window_log.cpp',
)
