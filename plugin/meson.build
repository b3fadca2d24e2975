plugin_includes = include_directories('.', 'include')

subdir('text')
subdir('geometry')
subdir('scaler')
subdir('shaders')
subdir('rules')
subdir('sizing')
subdir('planes')

# These folders use wlroots, so they are compiled once for each release of it.
core_sources = []
xwayland_sources = []
core_dependencies = [json_c, libdrm, pixman, planes, rules, scaler, shaders, sizing, wayland_server]
subdir('wlr')
subdir('quirks')
subdir('scene')
subdir('window')
subdir('x11')
subdir('input')
subdir('render')
subdir('kms')
subdir('output')
subdir('mirror')
subdir('shading')
subdir('server')
subdir('api')

export_list = files('wlfit.syms')
export_argument = '-Wl,--version-script=' + meson.current_source_dir() / 'wlfit.syms'
install_subdir('include/wlfit', install_dir: get_option('includedir'))

# After the loop, core, libwlfit and wlfit are those of the newest release.
cores = {}
libraries_by_release = {}
foreach version, release : wlroots_releases
  with_xwayland = release.get_variable('have_xwayland') == 'true'
  units = core_sources + (with_xwayland ? xwayland_sources : no_xwayland_sources)
  if get_option('quick_build')
    includes_by_folder = {}
    foreach source : units
      folder = fs.name(fs.parent(source))
      line = '#include "@0@"\n'.format(folder / fs.name(source))
      includes_by_folder += {folder: includes_by_folder.get(folder, '') + line}
    endforeach
    units = []
    foreach folder, includes : includes_by_folder
      units += configure_file(
        input: 'folder.cpp.in',
        output: f'@folder@-@version@.cpp',
        configuration: {'INCLUDES': includes},
      )
    endforeach
  endif
  core = static_library(
    'wlfit-core-' + version,
    units,
    server_headers,
    protocol_code['wlfit-v1'],
    protocol_code['wlfit-control-v1'],
    include_directories: [plugin_includes, protocol_includes, include_directories('wlr/stand-ins')],
    dependencies: [release, core_dependencies, with_xwayland ? dependency('xcb') : []],
    gnu_symbol_visibility: 'hidden',
  )
  cores += {version: core}

  # Named for its wlroots, which has no stable ABI, so that several can be installed side by side.
  name = 'wlfit-' + version
  libwlfit = shared_library(
    name,
    interposer_sources,
    link_whole: [core, scaler_library],
    link_args: export_argument,
    link_depends: export_list,
    version: meson.project_version(),
    install: true,
  )
  libraries_by_release += {version: libwlfit}
  wlfit = declare_dependency(
    link_with: libwlfit,
    include_directories: 'include',
    dependencies: release,
  )
  meson.override_dependency(name, wlfit)

  import('pkgconfig').generate(
    name: name,
    description: 'Scales windows in compositors built on wlr_scene',
    libraries: ['-L${libdir}', '-l' + name],
    requires: 'wlroots-' + version,
    variables: {'protocoldir': '${prefix}' / get_option('datadir') / 'wlfit'},
  )
endforeach

if with_tools
  subdir('preload')
endif
