core_sources += files(
  'output.cpp',
)
