#include "support/side.h"

#include "cli/reference/reference.h"

side mesa = {.name = "Mesa"};

#define MESA_GL(type, name, parameters) mesa.name = (__typeof__(mesa.name))fp_mesa_proc("gl" #name);
#define MESA_GLU(name) mesa.glu.name = (__typeof__(mesa.glu.name))fp_libglu_proc("glu" #name);

static void load_later_commands(void)
{
    FP_EACH_GL21_COMMAND(MESA_GL)
}

void load_mesa_side(void)
{
    FP_EACH_COMMAND(MESA_GL)
    load_later_commands();
    EACH_GLU_FUNCTION(MESA_GLU)
}
