target_sources(fixpipe_dropin PRIVATE config.c context.c drawable.c main.c vendor.c)
