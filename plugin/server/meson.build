core_sources += files(
  'answer.cpp',
  'config_file.cpp',
  'control.cpp',
  'manager.cpp',
  'surface_object.cpp',
)
