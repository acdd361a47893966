target_sources(fixpipe_dropin_linux PRIVATE config.c context.c drawable.c)
if(TARGET fixpipe_dropin)
    target_sources(fixpipe_dropin PRIVATE main.c vendor.c)
endif()
