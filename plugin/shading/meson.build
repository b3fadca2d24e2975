# wlfit-shader has this too.
shading_messages = files('messages.cpp')

core_sources += shading_messages + files(
  'compose.cpp',
  'exchange.cpp',
  'process.cpp',
  'shared_memory.cpp',
  'window_shader.cpp',
  'window_shaders.cpp',
)
