kiosk_sources += files('backend_windows.cpp')
