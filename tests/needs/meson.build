# What the tests need in order to compile. A program that one runs is looked for when it runs.
missing = []
if not with_tools
  missing += 'the option tools'
endif
if not with_examples
  missing += 'the option examples'
endif
foreach name : ['cmocka', 'gbm', 'libpng', 'vulkan', 'x11-xcb', 'xcb-icccm', 'xcb-randr', 'xxf86vm']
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

# Debian ships the XML of wlroots' own protocols only with the Rust bindings.
folders = {}
foreach name, inside : {'wlr': 'wlr-protocols', 'misc': 'protocols'}
  pattern = f'/usr/share/cargo/registry/wayland-protocols-@name@-*/@inside@'
  listing = run_command('sh', '-c', 'ls -d ' + pattern, check: false)
  folders += {name: listing.stdout().strip().split('\n')[-1]}
  if folders[name] == ''
    missing += f'librust-wayland-protocols-@name@-dev'
  endif
endforeach
wlr_protocols = folders['wlr']
misc_protocols = folders['misc']

with_tests = missing == []
if with_tests
  cmocka = dependency('cmocka')
elif wanted['tests'].enabled()
  error('The tests need', ', '.join(missing))
else
  warning('THE TESTS ARE OFF. They need', ', '.join(missing))
endif
