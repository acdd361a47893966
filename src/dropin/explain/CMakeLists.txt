target_sources(fixpipe_dropin PRIVATE draws.c explain.c fights.c log.c probe.c settings.c sites.c)
