# Examples only: an install adds nothing to a login screen and starts no service.
examples_folder = get_option('datadir') / 'doc/wlfit/examples'
programs_folder = get_option('prefix') / get_option('bindir')

if with_tools
  install_data('../../examples/config.toml', install_dir: examples_folder)
  foreach host : ['labwc', 'sway']
    configure_file(
      input: 'session.desktop.in',
      output: f'wlfit-@host@.desktop',
      configuration: {'BINDIR': programs_folder, 'HOST': host},
      install_dir: examples_folder,
    )
  endforeach
endif

if with_kiosk
  configure_file(
    input: 'wlfit-kiosk.service.in',
    output: '@BASENAME@',
    configuration: {'BINDIR': programs_folder},
    install_dir: examples_folder,
  )
endif
