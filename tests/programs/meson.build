# Not again under the sanitizers: the scenarios cover the same code, and these are slow to start.
if get_option('b_sanitize') == 'none'
  programs = executable('programs', 'programs.cpp', dependencies: [json_c, support])
  foreach host : ['kiosk', 'sway', 'labwc', 'cage']
    test(
      'programs-' + host,
      programs,
      args: host + '/',
      depends: host_programs,
      env: host_environment,
      suite: 'programs',
      timeout: 600,
    )
  endforeach
endif
