/* A file of its own, since its table draws all of FIXPIPE_GL21's commands into a static link. */
#include "gl/api/proc_address.h"
#include "gl/command_list.h"

fixpipe_proc fixpipe_get_gl21_proc_address(const char *name)
{
    static const fp_named_proc procs[] = {{"", NULL}, FP_EACH_GL21_COMMAND(FP_PROC_ROW)};
    const fixpipe_proc proc = fp_find_proc(procs, sizeof procs / sizeof *procs, name);
    return proc ? proc : fixpipe_get_proc_address(name);
}
