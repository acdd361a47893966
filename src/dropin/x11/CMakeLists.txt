target_sources(fixpipe_dropin_linux PRIVATE font.c window.c xlib.c)
