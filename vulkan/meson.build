# 1.3.237 brought present scaling.
vulkan = dependency('vulkan', version: '>=1.3.237', required: wanted['vulkan'], include_type: 'system')
if not vulkan.found()
  subdir_done()
endif

# Not a library to link, so it stays off the linker's path.
vulkan_layer_folder = get_option('libdir') / 'wlfit'

vulkan_layer = shared_module(
  'VkLayer_wlfit_present_scaling',
  'dispatch.cpp',
  'entry.cpp',
  'presentation.cpp',
  'request.cpp',
  'window.cpp',
  client_headers['wlfit-v1'],
  protocol_code['wlfit-v1'],
  # Vulkan's chains are read through a struct of another type.
  cpp_args: '-fno-strict-aliasing',
  include_directories: protocol_includes,
  dependencies: [vulkan.partial_dependency(compile_args: true), wayland_client],
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'layer.syms',
  link_depends: 'layer.syms',
  gnu_symbol_visibility: 'hidden',
  install: true,
  install_dir: vulkan_layer_folder,
)

vulkan_manifest_template = files('manifest.json.in')
vulkan_manifest_name = 'wlfit_present_scaling.@0@.json'.format(host_machine.cpu_family())
vulkan_manifest_folder = get_option('datadir') / 'vulkan/implicit_layer.d'
vulkan_khr_extension = '{"name": "VK_KHR_surface_maintenance1", "spec_version": "1"}'

# An older loader would list the name and then refuse every instance that enables it.
offers_khr = (
  get_option('vulkan_khr').enabled()
  or (get_option('vulkan_khr').auto() and vulkan.version().version_compare('>=1.4.321'))
)
vulkan_manifest = {
  'BITS': cpp.sizeof('void *') * 8,
  'EXTENSIONS': offers_khr ? vulkan_khr_extension : '',
  'LIBRARY': vulkan_layer.full_path(),
}

# Relative to the manifest, so that an install keeps working when its prefix is moved.
installed_vulkan_layer = fs.relative_to(
  get_option('prefix') / vulkan_layer_folder / fs.name(vulkan_layer.full_path()),
  get_option('prefix') / vulkan_manifest_folder,
)
configure_file(
  input: vulkan_manifest_template,
  output: vulkan_manifest_name,
  configuration: vulkan_manifest + {'LIBRARY': installed_vulkan_layer},
  install_dir: vulkan_manifest_folder,
)
manifest_to_install = meson.current_build_dir() / vulkan_manifest_name

subdir('implicit_layer.d')
