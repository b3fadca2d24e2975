plugin_includes = include_directories('.', 'include')

subdir('geometry')
subdir('scaler')
subdir('rules')
