core_sources += files(
  'buffer.cpp',
  'internals.cpp',
  'scan_out.cpp',
  'suspend.cpp',
)
