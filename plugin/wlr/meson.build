core_sources += files(
  'buffer.cpp',
  'internals.cpp',
  'memory_buffer.cpp',
  'scan_out.cpp',
  'suspend.cpp',
)
