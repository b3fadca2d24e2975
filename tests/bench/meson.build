libyuv = cpp.find_library('yuv', has_headers: 'libyuv.h', required: false)

if libyuv.found()
  executable('bench-scaler', 'scaler.cpp', dependencies: [fourccs, libyuv, pixman, scaler])
endif
executable('bench-hosts', 'hosts.cpp', dependencies: support)
