/* Finds fixpipe's gl* functions by name. */
#include "gl/api/proc_address.h"

#include "gl/command_list.h"
#include "util/macros.h"

#include <stdlib.h>
#include <string.h>

static int compare(const void *name, const void *entry)
{
    return strcmp(name, ((const fp_named_proc *)entry)->name);
}

fixpipe_proc fp_find_proc(const fp_named_proc *procs, size_t count, const char *name)
{
    const fp_named_proc *found = name ? bsearch(name, procs, count, sizeof *procs, compare) : NULL;
    return found ? found->proc : NULL;
}

fixpipe_proc fixpipe_get_proc_address(const char *name)
{
    static const fp_named_proc procs[] = {FP_EACH_COMMAND(FP_PROC_ROW)};
    return fp_find_proc(procs, FP_COUNT_OF(procs), name);
}
