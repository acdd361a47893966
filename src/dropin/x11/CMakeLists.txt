target_sources(fixpipe_dropin PRIVATE font.c window.c xlib.c)
