# Not again under the sanitizers: the scenarios cover the same code, and these are slow to start.
if get_option('b_sanitize') != 'none'
  subdir_done()
endif

virtual_keyboard = misc_protocols / 'virtual-keyboard-unstable-v1.xml'
programs = executable(
  'programs',
  'dialogs.cpp',
  'floating.cpp',
  'fullscreen.cpp',
  'keyboard.cpp',
  'likeness.cpp',
  'own_picture.cpp',
  'program.cpp',
  'session.cpp',
  'shrunk.cpp',
  'toggles.cpp',
  'traffic.cpp',
  'windows.cpp',
  'wine.cpp',
  'zoomed.cpp',
  custom_target(input: virtual_keyboard, kwargs: scan_code),
  custom_target(input: virtual_keyboard, kwargs: scan_client_header),
  dependencies: [dependency('xcb'), json_c, support],
)

# By protocol rather than by host, since a program's own picture is taken once in each process.
foreach protocol : ['wayland', 'x11']
  test(
    'programs-' + protocol,
    programs,
    args: [f'-@protocol@/', '/core'],
    depends: host_programs,
    env: host_environment,
    suite: 'programs',
    timeout: 1200,
    priority: 1,
  )
endforeach

# ./dev programs
programs_environment = host_environment
programs_environment.set('WIN32_GAME_SOURCE', meson.current_source_dir() / 'win32/game.c')
test(
  'all-programs',
  programs,
  depends: host_programs,
  env: programs_environment,
  suite: 'all-programs',
  timeout: 0,
)
