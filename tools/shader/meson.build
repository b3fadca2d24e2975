shader_needs = []
foreach name, version : {'libplacebo': '>=7.349', 'egl': '>=1.5', 'gbm': '>=0', 'glesv2': '>=0'}
  shader_needs += dependency(name, version: version, required: wanted['shaders'], include_type: 'system')
endforeach
with_shaders = true
foreach each : shader_needs
  with_shaders = with_shaders and each.found()
endforeach
if not with_shaders
  subdir_done()
endif

module_folder = get_option('libdir') / 'wlfit'
shader_folder = get_option('datadir') / 'wlfit/shaders'

shader_build = {
  'sources': shading_messages + files(
    'buffer.cpp',
    'check.cpp',
    'gpu.cpp',
    'hook.cpp',
    'main.cpp',
    'options.cpp',
    'painter.cpp',
    'search.cpp',
    'serve.cpp',
    'source.cpp',
  ),
  # Relative, so that an install keeps working when its prefix is moved.
  'cpp_args': '-DWLFIT_INSTALLED_SHADERS="@0@"'.format(
    fs.relative_to(get_option('prefix') / shader_folder, get_option('prefix') / module_folder),
  ),
  'include_directories': tools_includes,
  'dependencies': [shader_needs, dependency('threads'), libdrm, rules],
  'override_options': get_option('quick_build') ? ['unity=on', 'unity_size=20'] : [],
  'install': true,
  'install_dir': module_folder,
}
