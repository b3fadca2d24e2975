# A filter is built for each renderer that every release of wlroots has.
has_renderer = {'gles2': true, 'vulkan': true}
foreach version, release : wlroots_releases
  foreach name : has_renderer.keys()
    if release.get_variable('have_@0@_renderer'.format(name)) != 'true'
      has_renderer += {name: false}
    endif
  endforeach
endforeach

shader_sources = files('known_picture.cpp', 'tap_table.cpp')
shader_dependencies = [fourccs, scaler]

with_gles2_filter = has_renderer['gles2']
if with_gles2_filter
  configure_file(
    input: 'gles2_sources.hpp.in',
    output: 'gles2_sources.hpp',
    configuration: {
      'filter': fs.read('filter.glsl'),
      'fragment': fs.read('gles2.frag'),
      'vertex': fs.read('gles2.vert'),
    },
  )
  shader_sources += files('gles2_filter.cpp', 'gles2_state.cpp')
  shader_dependencies += [
    dependency('egl', include_type: 'system'),
    dependency('glesv2', include_type: 'system'),
  ]
endif

glslang = find_program('glslang', 'glslangValidator', native: true, required: false)
with_vulkan_filter = has_renderer['vulkan'] and glslang.found()
if with_vulkan_filter
  shader_sources += files(
    'vulkan_filter.cpp',
    'vulkan_image.cpp',
    'vulkan_objects.cpp',
    'vulkan_trial.cpp',
  )
  shader_sources += custom_target(
    input: 'vulkan.comp',
    output: 'vulkan_comp.h',
    depend_files: 'filter.glsl',
    command: [glslang, '--quiet', '-V', '--vn', 'vulkan_comp', '-o', '@OUTPUT@', '@INPUT@'],
  )
  shader_dependencies += dependency('vulkan', include_type: 'system')
elif has_renderer['vulkan']
  warning('glslang is missing, so under the Vulkan renderer the detail filter will be linear')
endif

shaders = declare_dependency(
  link_with: static_library(
    'wlfit-shaders',
    shader_sources,
    dependencies: shader_dependencies,
    gnu_symbol_visibility: 'hidden',
  ),
  compile_args: [
    '-DWLFIT_HAS_GLES2_FILTER=@0@'.format(with_gles2_filter.to_int()),
    '-DWLFIT_HAS_VULKAN_FILTER=@0@'.format(with_vulkan_filter.to_int()),
  ],
  dependencies: shader_dependencies,
)
