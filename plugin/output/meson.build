core_sources += files(
  'output.cpp',
  'output_info.cpp',
)
