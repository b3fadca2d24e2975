tools_includes = include_directories('.')

subdir('kiosk')
if with_kiosk
  # Here, so that it lies beside wlfit before they are installed too.
  kiosk = executable('wlfit-kiosk', kwargs: kiosk_build)
endif
subdir('shader')
if with_shaders
  shader_module = executable('wlfit-shader', kwargs: shader_build)
endif
if not with_tools
  subdir_done()
endif

# Relative, so that an install keeps working when its prefix is moved.
installed_plugins = import('fs').relative_to(
  get_option('prefix') / get_option('libdir') / 'wlfit',
  get_option('prefix') / get_option('bindir'),
)

launcher_privilege_source = files('launcher/privilege.cpp')

launcher = executable(
  'wlfit',
  'launcher/capabilities.cpp',
  'launcher/check.cpp',
  'launcher/desktop.cpp',
  'launcher/elf.cpp',
  'launcher/flags.cpp',
  'launcher/handover.cpp',
  'launcher/host.cpp',
  'launcher/loader.cpp',
  'launcher/main.cpp',
  'launcher/plugins.cpp',
  'launcher/run_command.cpp',
  client_headers['wlfit-control-v1'],
  kiosk_flag_table,
  launcher_privilege_source,
  cpp_args: [
    '-DWLFIT_VERSION="@0@"'.format(meson.project_version()),
    '-DWLFIT_INSTALLED_PLUGINS="@0@"'.format(installed_plugins),
  ],
  include_directories: [protocol_includes, tools_includes],
  dependencies: [rules, wayland_client],
  install: true,
)

wlfitctl = executable(
  'wlfitctl',
  'ctl/answer.cpp',
  'ctl/command.cpp',
  'ctl/compositor.cpp',
  'ctl/info.cpp',
  'ctl/launch.cpp',
  'ctl/launched_shader.cpp',
  'ctl/main.cpp',
  'ctl/save.cpp',
  'ctl/user_file.cpp',
  client_headers['wlfit-control-v1'],
  custom_target(input: inert_xml, kwargs: scan_client_header),
  protocol_code['wlfit-control-v1'],
  inert_code,
  cpp_args: '-DWLFIT_VERSION="@0@"'.format(meson.project_version()),
  include_directories: [protocol_includes, tools_includes],
  dependencies: [json_c, rules, wayland_client],
  install: true,
)
