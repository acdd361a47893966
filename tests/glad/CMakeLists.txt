# Two programs, because two glad loaders define the same names.
fixpipe_add_glad_library(core_glad API gl:core=3.3)
fixpipe_add_test(glad_core SOURCES test_core.c LIBRARIES core_glad)

fixpipe_add_glad_library(legacy_glad API gl:compatibility=2.1 EXTENSIONS GL_ARB_window_pos,GL_ARB_shader_objects)
fixpipe_add_test(glad_legacy SOURCES test_legacy.c LIBRARIES legacy_glad)
