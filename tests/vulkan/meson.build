stand_in_driver = shared_module(
  'stand-in-driver',
  'stand_in_driver.c',
  dependencies: vulkan.partial_dependency(compile_args: true),
)
configure_file(
  input: 'stand_in_driver.json.in',
  output: 'stand_in_driver.json',
  configuration: {'LIBRARY': stand_in_driver.full_path()},
)
configure_file(
  input: vulkan_manifest_template,
  output: 'with_khr.json',
  configuration: vulkan_manifest + {'EXTENSIONS': vulkan_khr_extension},
)

vulkan_test = executable(
  'vulkan-test',
  'gpu.cpp',
  'programs.cpp',
  'swapchains.cpp',
  dependencies: [dependency('dl'), dependency('threads'), support, vulkan],
)

vulkan_environment = host_environment
foreach name, value : {
  'WLFIT_VULKAN': '1',
  'VK_IMPLICIT_LAYER_PATH': built_manifest_folder,
  'VK_LOADER_DRIVERS_SELECT': '*lvp*',
  'TEST_MANIFESTS': meson.current_build_dir(),
  'LAYER': vulkan_layer.full_path(),
  'MANIFEST_TO_INSTALL': manifest_to_install,
  'INSTALLED_LIBRARY_FOLDER': get_option('prefix') / vulkan_layer_folder,
  'INSTALLED_MANIFEST_FOLDER': get_option('prefix') / vulkan_manifest_folder,
}
  vulkan_environment.set(name, value)
endforeach

foreach host : ['kiosk', 'sway']
  test(
    'vulkan-' + host,
    vulkan_test,
    args: [side_by_side, host + '/'],
    depends: [host_programs, stand_in_driver, vulkan_demo, vulkan_layer],
    env: vulkan_environment,
    suite: 'vulkan',
    timeout: 300,
  )
endforeach
