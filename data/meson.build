# What is installed beside the programs.
subdir('man')
subdir('completions')
subdir('startup')
if with_shaders
  subdir('shaders')
endif

# wlfitctl(1) points here for the keys of its JSON.
if with_tools
  install_data('../docs/wlfitctl.md', install_dir: get_option('datadir') / 'doc/wlfit')
endif
