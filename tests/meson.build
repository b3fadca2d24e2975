subdir('needs')
if not with_tests
  subdir_done()
endif

# These suites download packages. ./dev test --all runs them; a plain meson test does not.
not_offline = ['arm64', 'kms', 'package']
if get_option('quick_build')
  # It counts the instructions of an optimized build.
  not_offline += 'growth'
endif
# all-programs runs only when it is named, as by ./dev programs. A timeout is for a test that
# hangs, and must not end one that shares the machine.
add_test_setup(
  'offline',
  exclude_suites: ['all-programs'] + not_offline,
  timeout_multiplier: 4,
  is_default: not meson.is_subproject(),
)
add_test_setup('online', exclude_suites: 'all-programs', timeout_multiplier: 4)

# The argument for a test whose cases mostly wait and share nothing.
side_by_side = '--jobs=3'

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
subdir('kiosk')
subdir('abi')
subdir('install')
subdir('scenarios')
subdir('hands')
subdir('api')
subdir('fuzz')
subdir('conformance')
subdir('soak')
subdir('programs')
if vulkan.found()
  subdir('vulkan')
endif
subdir('planes')
subdir('shaders')
if get_option('b_sanitize') == 'none'
  subdir('kms')
endif
