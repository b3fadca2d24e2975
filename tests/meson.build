test_includes = include_directories('.')

subdir('support')
subdir('rig')

subdir('unit')
subdir('rules')
subdir('launcher')
subdir('scenarios')
