/* A program that links the system's GL. Usage: linked_client glx|egl|egl_alone|toolkits|flush|exit [spied] */
#include "dropin/client.h"

#include <stdio.h>
#include <string.h>

Display *x_display;
bool is_spied;

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        int (*run)(void);
    } parts[] = {{"glx", run_glx_tests},
                 {"egl", run_egl_tests},
                 {"egl_alone", run_egl_tests_without_core},
                 {"toolkits", run_toolkit_tests},
                 {"flush", flush_twice_a_frame},
                 {"exit", draw_and_exit}};
    XInitThreads();
    x_display = XOpenDisplay(NULL);
    is_spied = argc == 3 && strcmp(argv[2], "spied") == 0;
    for (size_t i = 0; x_display && argc == 2 + is_spied && i < COUNT_OF(parts); i++)
        if (strcmp(argv[1], parts[i].name) == 0)
            return parts[i].run();
    fputs("linked_client needs a display, and one of glx, egl, egl_alone, toolkits, flush and exit\n",
          stderr);
    return 2;
}
