#include "support/side.h"

#define OUR_GL(type, name, parameters) .name = gl##name,
#define OUR_GLU(name) .name = glu##name,
const side ours = {.name = "fixpipe",
                   .glu = {EACH_GLU_FUNCTION(OUR_GLU)},
                   FP_EACH_COMMAND(OUR_GL) FP_EACH_GL21_COMMAND(OUR_GL)};
