subdir('needs')
if not with_tests
  subdir_done()
endif

# These suites download packages. ./dev test runs them; a plain meson test does not.
# all-programs runs only when it is named, as by ./dev programs.
add_test_setup(
  'offline',
  exclude_suites: ['all-programs', 'arm64', 'kms', 'package'],
  is_default: not meson.is_subproject(),
)
add_test_setup('online', exclude_suites: 'all-programs')

test_includes = include_directories('.')
wlroots_minor_argument = '-DWLROOTS_MINOR=' + wlroots_version.split('.')[1]

subdir('support')
subdir('rig')

subdir('unit')
subdir('scaler')
subdir('bench')
subdir('rules')
subdir('launcher')
subdir('examples')
subdir('abi')
subdir('install')
subdir('scenarios')
subdir('api')
subdir('fuzz')
subdir('conformance')
subdir('soak')
subdir('programs')
if vulkan.found()
  subdir('vulkan')
endif
subdir('planes')
if get_option('b_sanitize') == 'none'
  subdir('kms')
endif
