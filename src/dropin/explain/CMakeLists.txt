target_sources(fixpipe_dropin_linux PRIVATE draws.c explain.c fights.c log.c probe.c python.c settings.c sites.c)
