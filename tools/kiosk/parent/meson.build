parent_sources = files(
  'activation.cpp',
  'backend_windows.cpp',
  'clipboard.cpp',
  'connection.cpp',
  'idle_inhibit.cpp',
  'keyboard.cpp',
  'pacing.cpp',
  'parent.cpp',
  'pointer.cpp',
  'pointer_constraint.cpp',
  'primary_selection.cpp',
  'seat.cpp',
  'stand_in.cpp',
  'tablets.cpp',
  'touch.cpp',
  'window.cpp',
  'xdg_toplevel.cpp',
)

# Without it, the window has no frame on GNOME.
libdecor = dependency('libdecor-0', required: false, include_type: 'system')
if libdecor.found()
  parent_sources += files('libdecor_toplevel.cpp')
endif

parent_protocols = [
  'staging/xdg-activation/xdg-activation-v1',
  'unstable/idle-inhibit/idle-inhibit-unstable-v1',
  'unstable/primary-selection/primary-selection-unstable-v1',
  'unstable/relative-pointer/relative-pointer-unstable-v1',
]
has_toplevel_icon = dependency('wayland-protocols').version().version_compare('>=1.37')
if has_toplevel_icon
  parent_sources += files('icon.cpp')
  parent_protocols += 'staging/xdg-toplevel-icon/xdg-toplevel-icon-v1'
endif

if get_option('quick_build')
  includes = ''
  foreach source : parent_sources
    includes += '#include "kiosk/parent/@0@"\n'.format(fs.name(source))
  endforeach
  parent_sources = configure_file(
    input: meson.project_source_root() / 'plugin/folder.cpp.in',
    output: 'folder.cpp',
    configuration: {'INCLUDES': includes},
  )
endif
kiosk_sources += parent_sources

foreach name : [
  'fractional-scale-v1',
  'pointer-constraints-unstable-v1',
  'viewporter',
  'xdg-decoration-unstable-v1',
  'xdg-shell',
]
  kiosk_sources += [client_headers[name], protocol_code[name]]
endforeach
foreach name : parent_protocols
  kiosk_sources += [
    custom_target(input: standard / name + '.xml', kwargs: scan_client_header),
    custom_target(input: standard / name + '.xml', kwargs: scan_code),
  ]
endforeach
