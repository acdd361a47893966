#include "cli/own_functions.h"

#include <GL/fixpipe.h>
#include <GL/glu.h>
#include <string.h>

fp_scene_proc fp_find_in_fixpipe(const char *name)
{
    static const struct {
        const char *name;
        fp_scene_proc proc;
    } glu[] = {
        {"gluLookAt", (fp_scene_proc)gluLookAt},           {"gluOrtho2D", (fp_scene_proc)gluOrtho2D},
        {"gluPerspective", (fp_scene_proc)gluPerspective}, {"gluPickMatrix", (fp_scene_proc)gluPickMatrix},
        {"gluProject", (fp_scene_proc)gluProject},         {"gluUnProject", (fp_scene_proc)gluUnProject},
    };
    for (size_t i = 0; i < sizeof glu / sizeof *glu; i++)
        if (strcmp(name, glu[i].name) == 0)
            return glu[i].proc;
    return fixpipe_get_proc_address(name);
}
