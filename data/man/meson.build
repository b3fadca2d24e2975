page_names = []
if with_tools
  page_names += ['wlfit.1', 'wlfit.5', 'wlfitctl.1']
endif
if with_kiosk
  page_names += 'wlfit-kiosk.1'
endif
if with_examples
  page_names += 'wlfit-demo.1'
  if vulkan.found()
    page_names += 'wlfit-vulkan-demo.1'
  endif
endif

scdoc = find_program(
  'scdoc',
  native: true,
  required: get_option('man').disable_auto_if(page_names == []),
)
if not scdoc.found()
  subdir_done()
endif

man_pages = []
foreach name : page_names
  man_pages += custom_target(
    input: name + '.scd',
    output: name,
    command: scdoc,
    feed: true,
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man' + name.split('.')[-1],
    install_tag: 'man',
  )
endforeach
