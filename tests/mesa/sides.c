#include "mesa/sides.h"

#include "support/reference.h"

static fixpipe_context *our_context;
static fp_mesa *mesa_context;

int open_sides(void **state)
{
    (void)state;
    mesa_context = fp_test_open_mesa(FP_MESA_COMPATIBILITY, WINDOW_WIDTH, WINDOW_HEIGHT);
    fp_test_load_libglu();
    load_mesa_side();
    our_context = fixpipe_create_context(NULL);
    if (!our_context || !fixpipe_make_current(our_context))
        return -1;
    ours.Viewport(0, 0, WINDOW_WIDTH, WINDOW_HEIGHT);
    return 0;
}

int close_sides(void **state)
{
    (void)state;
    GLenum our_error = ours.GetError();
    GLenum mesa_error = mesa.GetError();
    fixpipe_destroy_context(our_context);
    fp_mesa_close(mesa_context);
    if (our_error == GL_NO_ERROR && mesa_error == GL_NO_ERROR)
        return 0;
    print_error("errors left behind: 0x%04X in fixpipe, 0x%04X in Mesa\n", our_error, mesa_error);
    return -1;
}
