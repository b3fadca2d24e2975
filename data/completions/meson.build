completed = with_tools ? ['wlfit', 'wlfitctl'] : []
if with_kiosk
  completed += 'wlfit-kiosk'
endif

# The kiosk has the launcher's flags, so one file serves under both names.
foreach command : completed
  source = command == 'wlfitctl' ? command : 'wlfit'
  foreach shell, installed : {
    'bash': f'bash-completion/completions/@command@',
    'fish': f'fish/vendor_completions.d/@command@.fish',
    'zsh': f'zsh/site-functions/_@command@',
  }
    install_data(f'@source@.@shell@', rename: installed, install_dir: get_option('datadir'))
  endforeach
endforeach
