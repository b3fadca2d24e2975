test(
  'soak',
  executable('soak', 'soak.cpp', dependencies: support),
  depends: host_programs,
  env: host_environment,
  suite: 'soak',
  timeout: 300,
)

# callgrind cannot run a sanitized program, and the counts would mean nothing.
if not get_option('b_sanitize').contains('address')
  test(
    'growth',
    executable('growth', 'growth.cpp', dependencies: [compositor, support]),
    args: 'cost_grows',
    suite: 'growth',
    timeout: 600,
  )
endif
