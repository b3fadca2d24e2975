if get_option('b_sanitize') != 'none'
  subdir_done()
endif

foreach version, library : libraries_by_release
  test(
    'released-' + version,
    find_program('../../scripts/interface/check.sh'),
    args: [meson.project_source_root(), library],
    suite: 'abi',
  )
endforeach

test('guard', find_program('guard.sh'), suite: 'abi-guard', timeout: 300)
