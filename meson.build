project(
  'wlfit',
  'c',
  'cpp',
  version: '0.3.0',
  license: 'MIT',
  meson_version: '>=1.3',
  default_options: [
    'buildtype=debugoptimized',
    'c_std=c11',
    'cpp_std=c++20',
    'warning_level=2',
  ],
)

cpp = meson.get_compiler('cpp')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DWLR_USE_UNSTABLE',
  '-Wshadow',
  # Designated initializers leave the other members at their defaults on purpose.
  '-Wno-missing-field-initializers',
  language: ['c', 'cpp'],
)

fs = import('fs')

# The override_options of code that is too slow to run unoptimized.
hot_code = []
if get_option('quick_build')
  hot_code = get_option('b_sanitize') == 'none' ? ['optimization=2'] : ['optimization=1']
endif

# A library and a plugin are built for each of these.
wlroots_releases = {}
asked_releases = get_option('wlroots')
foreach version : ['0.18', '0.19', '0.20', '0.21']
  # wlroots' development branch may stop compiling on any day, so it is only for those who ask.
  if version in asked_releases or (asked_releases.length() == 0 and version != '0.21')
    found = dependency(
      'wlroots-' + version,
      required: version in asked_releases,
      include_type: 'system',
    )
    if found.found()
      wlroots_releases += {version: found}
    endif
  endif
endforeach
if wlroots_releases == {}
  error('wlfit needs wlroots 0.18, 0.19 or 0.20; on Debian 12, use ./dev')
endif
# The kiosk and the tests use the newest.
wlroots_version = wlroots_releases.keys()[-1]
wlroots = wlroots_releases[wlroots_version]
has_xwayland = wlroots.get_variable('have_xwayland') == 'true'

wayland_server = dependency('wayland-server', include_type: 'system')
wayland_client = dependency('wayland-client', include_type: 'system')
json_c = dependency('json-c', include_type: 'system')
libdrm = dependency('libdrm', include_type: 'system')
pixman = dependency('pixman-1', include_type: 'system')

# A project that embeds wlfit gets just the library, unless it asks for more.
wanted = {}
foreach part : ['examples', 'kiosk', 'shaders', 'tests', 'tools', 'vulkan']
  wanted += {part: get_option(part).disable_auto_if(meson.is_subproject())}
endforeach
with_tools = wanted['tools'].allowed()

subdir('protocol')
subdir('plugin')
subdir('tools')
subdir('vulkan')
subdir('examples')
subdir('data')
if wanted['tests'].allowed()
  subdir('tests')
endif

summary(
  {
    'wlroots': ', '.join(wlroots_releases.keys()),
    'wlfit and wlfitctl': with_tools,
    'Kiosk': with_kiosk,
    'User shaders': with_shaders,
    'Examples and demos': with_examples,
    'Vulkan layer': vulkan.found(),
    'Man pages': scdoc.found(),
    'Tests': get_variable('with_tests', false),
  },
  bool_yn: true,
)
