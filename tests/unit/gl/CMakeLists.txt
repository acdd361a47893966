fixpipe_add_test(unit_gl EACH_ISA SOURCES
    fixture.c main.c test_api.c test_assembly.c test_contexts.c test_errors.c test_feedback.c test_framebuffers.c
    test_habits.c test_lists.c test_matrices.c test_meshes.c test_pixels.c test_queries.c test_selection.c
    test_state_tables.c test_texture_formats.c test_textures.c test_vertices.c)
