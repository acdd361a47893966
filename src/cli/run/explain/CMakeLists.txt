target_sources(fixpipe_cli PRIVATE addr2line.c causes.c covers.c explain.c findings.c groups.c json.c lighting.c
                                   load.c patience.c precision.c sites.c text.c words.c)
