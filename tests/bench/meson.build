scaler_peers = [
  cpp.find_library('yuv', has_headers: 'libyuv.h', required: false),
  dependency('libavutil', required: false, include_type: 'system'),
  dependency('libswscale', required: false, include_type: 'system'),
  dependency('zimg', required: false, include_type: 'system'),
]
has_scaler_peers = true
foreach peer : scaler_peers
  has_scaler_peers = has_scaler_peers and peer.found()
endforeach

if has_scaler_peers
  executable(
    'bench-scaler',
    'planar_peers.cpp',
    'scaler.cpp',
    'stage.cpp',
    include_directories: test_includes,
    dependencies: [fourccs, pixman, scaler, scaler_peers],
  )
  # neon.sh builds this for arm64. Here it is only for the linter to see.
  executable(
    'bench-count',
    'count.cpp',
    'stage.cpp',
    include_directories: test_includes,
    dependencies: [fourccs, pixman, scaler, scaler_peers],
    build_by_default: false,
  )
endif
executable('bench-hosts', 'hosts.cpp', dependencies: [json_c, support])
