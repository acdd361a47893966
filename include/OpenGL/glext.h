/* <GL/glext.h> under the name that it has on macOS. */
#include "gl.h"

#include "../GL/glext.h"
