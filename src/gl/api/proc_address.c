/* Finds fixpipe's gl* functions by name. */
#include "gl/command_list.h"

#include <GL/fixpipe.h>
#include <stdlib.h>
#include <string.h>

typedef struct named_proc {
    const char *name;
    fixpipe_proc proc;
} named_proc;

static int compare(const void *name, const void *entry)
{
    return strcmp(name, ((const named_proc *)entry)->name);
}

fixpipe_proc fixpipe_get_proc_address(const char *name)
{
#define FP_PROC_ROW(result, name, parameters) {"gl" #name, (fixpipe_proc)gl##name},
    static const named_proc procs[] = {FP_EACH_COMMAND(FP_PROC_ROW)};
    const named_proc *found =
        name ? bsearch(name, procs, sizeof procs / sizeof *procs, sizeof *procs, compare) : NULL;
    return found ? found->proc : NULL;
}
