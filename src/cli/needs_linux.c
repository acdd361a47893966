/* On other systems, this stands in for the parts of the command that load Mesa or start programs. */
#include "cli/command.h"
#include "cli/render/paint.h"

#include <stdio.h>

static int refuse(const char *what, const char *instead)
{
    fprintf(stderr, "fixpipe: %s needs Linux%s\n", what, instead);
    return FP_EXIT_TROUBLE;
}

int fp_compare(const fp_options *options)
{
    (void)options;
    return refuse("compare", "");
}

int fp_run(int argc, char **argv)
{
    (void)argc, (void)argv;
#ifdef _WIN32
    return refuse("run", ". On Windows, copy dropin\\opengl32.dll into the program's folder");
#else
    return refuse("run", "");
#endif
}

bool fp_save_png(const fp_scene *scene, fp_window window, const fp_options *options, fp_scene_error *error)
{
    (void)scene, (void)window, (void)options, (void)error;
    refuse("rendering a PNG picture", ". An output that ends in .svg works here");
    return false;
}
