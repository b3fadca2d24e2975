# What the tests need in order to compile. A program that one runs is looked for when it runs.
missing = []
if not with_tools
  missing += 'the option tools'
endif
if not with_kiosk
  missing += 'the option kiosk'
endif
if not with_shaders
  missing += 'the option shaders'
endif
if not with_examples
  missing += 'the option examples'
endif
foreach name : [
  'cmocka',
  'gbm',
  'libpng',
  'vulkan',
  'wlcs',
  'x11-xcb',
  'xcb',
  'xcb-icccm',
  'xcb-randr',
  'xxf86vm',
]
  if not dependency(name, required: false).found()
    missing += name
  endif
endforeach
if not dependency('wayland-protocols', version: '>=1.37', required: false).found()
  missing += 'wayland-protocols 1.37'
endif
if not meson.get_compiler('c').links('int main(void) {}', args: '-static', name: 'static program')
  missing += 'a static C library'
endif

# The XML of protocols that are not in wayland-protocols.
xml_folder = run_command('../../scripts/test-protocols.sh', '--folder', check: true).stdout().strip()
wlr_protocols = xml_folder / 'wlr'
misc_protocols = xml_folder / 'misc'
if not fs.is_dir(wlr_protocols) or not fs.is_dir(misc_protocols)
  missing += 'the XML that scripts/test-protocols.sh fetches'
endif

with_tests = missing == []
if with_tests
  cmocka = dependency('cmocka')
elif wanted['tests'].enabled()
  error('The tests need', ', '.join(missing))
else
  warning('THE TESTS ARE OFF. They need', ', '.join(missing))
endif
