if get_option('b_sanitize') != 'none'
  subdir_done()
endif

install_environment = {
  'BUILD': meson.project_build_root(),
  'PREFIX': get_option('prefix'),
  'BINDIR': get_option('bindir'),
  'LIBDIR': get_option('libdir'),
  'DATADIR': get_option('datadir'),
  'MANDIR': get_option('mandir'),
  'RELEASE': wlroots_version,
  'VERSION': meson.project_version(),
  'WINDOW': titled_window.full_path(),
}

installed_targets = [demo, get_variable('man_pages', []), plugin_files]
if vulkan.found()
  installed_targets += [vulkan_demo, vulkan_layer]
endif
foreach version, library : libraries_by_release
  installed_targets += library
endforeach

foreach name : ['manuals', 'prefix', 'recipes', 'setup', 'subproject']
  test(
    name,
    find_program(name + '.sh'),
    depends: [host_programs, titled_window, installed_targets],
    env: install_environment,
    suite: 'install',
    timeout: 1500,
  )
endforeach

test(
  'package',
  find_program('package.sh'),
  depends: titled_window,
  env: install_environment,
  suite: 'package',
  timeout: 3000,
  priority: 2,
)

# The tests build this for themselves. Here it meets the project's warnings and linter.
executable(
  'consumer-compositor',
  'consumer/compositor.c',
  server_headers,
  c_args: '-Wno-unused-parameter',
  include_directories: protocol_includes,
  dependencies: [pixman, wayland_server, wlfit],
)
