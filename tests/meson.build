test_includes = include_directories('.')

subdir('support')
subdir('rig')

subdir('unit')
subdir('scaler')
subdir('bench')
subdir('rules')
subdir('launcher')
subdir('examples')
subdir('scenarios')
subdir('api')
subdir('fuzz')
subdir('soak')
subdir('programs')
if vulkan.found()
  subdir('vulkan')
endif
subdir('planes')
if get_option('b_sanitize') == 'none'
  subdir('kms')
endif
