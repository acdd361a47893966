#include "gl/api/arguments.h"

static int value_count(GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_DIFFUSE:
    case GL_EMISSION:
    case GL_EYE_PLANE:
    case GL_FOG_COLOR:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_OBJECT_PLANE:
    case GL_POSITION:
    case GL_SPECULAR:
    case GL_TEXTURE_BORDER_COLOR:
    case GL_TEXTURE_ENV_COLOR: return 4;
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION:
    case GL_SPOT_DIRECTION: return 3;
    default: return 1;
    }
}

fp_parameter fp_read_parameter(GLenum pname, GLenum type, const void *values, bool is_vector)
{
    const int count = is_vector ? value_count(pname) : 1;
    /* Some programs give every vertex a material. The loop's stores would stall the copy of the result. */
    if (count == 4 && type == GL_FLOAT) {
        const GLfloat *given = values;
        return (fp_parameter){{given[0], given[1], given[2], given[3]}, type, true};
    }
    fp_parameter parameter = {.type = type, .is_vector = is_vector};
    for (int i = count; i-- > 0;) {
        if (type == GL_FLOAT)
            parameter.values[i] = ((const GLfloat *)values)[i];
        else
            parameter.values[i] = type == GL_INT ? ((const GLint *)values)[i] : ((const GLdouble *)values)[i];
    }
    return parameter;
}
