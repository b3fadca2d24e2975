core_sources += files(
  'answer.cpp',
  'change.cpp',
  'config_file.cpp',
  'control.cpp',
  'describe.cpp',
  'first_frames.cpp',
  'manager.cpp',
  'surface_object.cpp',
  'window_log.cpp',
)
