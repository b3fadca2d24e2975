# Generates code for our protocols and for the standard ones that the project speaks.
scanner = find_program(
  dependency('wayland-scanner', native: true).get_variable('wayland_scanner'),
  native: true,
)
scan_code = {
  'output': '@BASENAME@-protocol.c',
  'command': [scanner, 'private-code', '@INPUT@', '@OUTPUT@'],
}
scan_client_header = {
  'output': '@BASENAME@-client-protocol.h',
  'command': [scanner, 'client-header', '@INPUT@', '@OUTPUT@'],
}
scan_server_header = {
  'output': '@BASENAME@-protocol.h',
  'command': [scanner, 'server-header', '@INPUT@', '@OUTPUT@'],
}

standard = dependency('wayland-protocols', version: '>=1.35').get_variable('pkgdatadir')

protocol_files = [
  meson.current_source_dir() / 'wlfit-v1.xml',
  meson.current_source_dir() / 'wlfit-control-v1.xml',
  standard / 'stable/presentation-time/presentation-time.xml',
  standard / 'stable/tablet/tablet-v2.xml',
  standard / 'stable/viewporter/viewporter.xml',
  standard / 'stable/xdg-shell/xdg-shell.xml',
  standard / 'staging/cursor-shape/cursor-shape-v1.xml',
  standard / 'staging/fractional-scale/fractional-scale-v1.xml',
  standard / 'staging/security-context/security-context-v1.xml',
  standard / 'unstable/pointer-constraints/pointer-constraints-unstable-v1.xml',
  standard / 'unstable/xdg-decoration/xdg-decoration-unstable-v1.xml',
]

protocol_includes = include_directories('.')
protocol_code = {}
client_headers = {}
server_headers = []
foreach xml : protocol_files
  name = fs.stem(xml)
  protocol_code += {name: custom_target(input: xml, kwargs: scan_code)}
  client_headers += {name: custom_target(input: xml, kwargs: scan_client_header)}
  server_headers += custom_target(input: xml, kwargs: scan_server_header)
endforeach

install_data('wlfit-v1.xml', install_dir: get_option('datadir') / 'wlfit')
