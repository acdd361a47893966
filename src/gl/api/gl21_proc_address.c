/* A file of its own, since its table pulls all of FIXPIPE_GL21's commands into a static link. */
#include "gl/api/proc_address.h"
#include "gl/command_list.h"
#include "util/macros.h"

fixpipe_proc fixpipe_get_gl21_proc_address(const char *name)
{
    static const fp_named_proc procs[] = {FP_EACH_GL21_COMMAND(FP_PROC_ROW)};
    const fixpipe_proc proc = fp_find_proc(procs, FP_COUNT_OF(procs), name);
    return proc ? proc : fixpipe_get_proc_address(name);
}
