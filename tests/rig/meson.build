rig = shared_module(
  'rig',
  'rig.c',
  test_protocol_code['rig'],
  custom_target(input: 'rig.xml', kwargs: scan_server_header),
  include_directories: test_includes,
  # Not linked to them: it also passes through the launcher, which must not seem to be a host.
  dependencies: [
    pixman.partial_dependency(compile_args: true),
    wayland_server,
    wlroots.partial_dependency(compile_args: true),
  ],
  override_options: ['c_std=gnu2x'] + hot_code,
)

# A stock host can load a sanitized plugin only with the sanitizer's run-time library first.
host_preload = [rig.full_path()]
if get_option('b_sanitize').contains('address')
  host_preload = [
    run_command(cpp.cmd_array(), '-print-file-name=libasan.so', check: true).stdout().strip(),
    # The sanitizer looks for the C++ library's throw function when it starts.
    'libstdc++.so.6',
  ] + host_preload
endif

# For tests that use Host.
host_environment = environment({'HOST_PRELOAD': ':'.join(host_preload)})
host_environment.prepend(
  'PATH',
  meson.project_build_root() / 'tools',
  meson.project_build_root() / 'examples',
)

# For short cases with no real programs, much of whose time goes to starting the host.
scenario_environment = host_environment
foreach name, value : {
  'FONTCONFIG_FILE': meson.project_source_root() / 'tests/data/fonts.conf',
  # Fewer page faults.
  'GLIBC_TUNABLES': 'glibc.malloc.hugetlb=1',
  # For GLX and for glamor, Xwayland would load LLVM.
  'LIBGL_DRIVERS_PATH': '/nonexistent',
  'XWAYLAND_NO_GLAMOR': '1',
}
  scenario_environment.set(name, value)
endforeach

host_programs = [rig, launcher, shim, engine, kiosk, wlfitctl, shader_module, own_shaders]
alias_target('hosts', host_programs)
