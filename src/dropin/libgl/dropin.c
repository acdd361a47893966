/* libfixpipe-dropin, which programs link. It adds GLU to libGL.so.1, which `fixpipe run` wants without. */
#include <stdio.h>
#include <unistd.h>

/* Weak, as all that this library takes from libGL.so.1: the loader may have found another of that name. */
__attribute__((weak, visibility("default"))) extern const char fixpipe_dropin_mark;

__attribute__((constructor)) static void check_libgl(void)
{
    enum { EXIT_CANNOT_LOAD = 127 }; /* the loader's own, for a missing library */
    if (&fixpipe_dropin_mark)
        return;
    fputs(
        "fixpipe: this program is linked with fixpipe's libGL.so.1, but another was loaded. Take its folder\n"
        "out of LD_LIBRARY_PATH, or put fixpipe's first.\n",
        stderr);
    _exit(EXIT_CANNOT_LOAD);
}
