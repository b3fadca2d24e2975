# The manifest of the layer as built. The loader reads whole folders, so it has one to itself.
configure_file(
  input: vulkan_manifest_template,
  output: vulkan_manifest_name,
  configuration: vulkan_manifest,
)
built_manifest_folder = meson.current_build_dir()
