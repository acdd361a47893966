/* How much of an array a GL call reads or writes. A call that the GL will refuse reaches nothing. */
#include "cli/scene/player.h"

#include <math.h>

size_t fp_bytes_left(const fp_value *value)
{
    return value->block->size - value->offset;
}

size_t fp_list_name_size(GLenum type)
{
    if (type >= GL_2_BYTES && type <= GL_4_BYTES)
        return type - GL_2_BYTES + 2;
    return type >= GL_BYTE && type <= GL_FLOAT ? fp_scene_type_size(fp_type_of_enum(type)) : 0;
}

static int values_of_pname(GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT:
    case GL_DIFFUSE:
    case GL_SPECULAR:
    case GL_EMISSION:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_POSITION:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_FOG_COLOR:
    case GL_TEXTURE_BORDER_COLOR:
    case GL_TEXTURE_ENV_COLOR:
    case GL_OBJECT_PLANE:
    case GL_EYE_PLANE: return 4;
    case GL_SPOT_DIRECTION:
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION: return 3;
    default: return 1;
    }
}

static double values_of_map(const fp_scene_call *call)
{
    /* From GL_MAP1_COLOR_4 to GL_MAP1_VERTEX_4; the same for GL_MAP2. */
    static const int components[] = {4, 1, 3, 1, 2, 3, 4, 3, 4};
    const GLenum target = (GLenum)fp_argument(call, "target", 0);
    const GLenum kind = target - (target >= GL_MAP2_COLOR_4 ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4);
    const double u_order = fp_argument(call, "order", fp_argument(call, "uorder", 1));
    const double u_stride = fp_argument(call, "stride", fp_argument(call, "ustride", 1));
    const double v_order = fp_argument(call, "vorder", 1);
    const double v_stride = fp_argument(call, "vstride", 1);
    if (kind >= FP_COUNT_OF(components) || fmin(fmin(u_order, v_order), fmin(u_stride, v_stride)) < 1)
        return 0;
    return (u_order - 1) * u_stride + (v_order - 1) * v_stride + components[kind];
}

double fp_bytes_reached(fp_player *player, const fp_scene_call *call, const fp_scene_parameter *parameter)
{
    const double element = (double)fp_scene_type_size(parameter->type);
    switch (parameter->extent) {
    case FP_EXTENT_FIXED: return element * parameter->length;
    case FP_EXTENT_COUNTED: return element * call->arguments[parameter->length].number;
    case FP_EXTENT_VECTORS: return 4 * element * fp_argument(call, "count", 0);
    case FP_EXTENT_PNAME: return element * values_of_pname((GLenum)fp_argument(call, "pname", 0));
    case FP_EXTENT_MAP: return element * values_of_map(call);
    case FP_EXTENT_LISTS:
        return fp_argument(call, "n", 0) * (double)fp_list_name_size((GLenum)fp_argument(call, "type", 0));
    case FP_EXTENT_PIXELS:
    case FP_EXTENT_TEXTURE: return fp_image_bytes(player, call, parameter);
    case FP_EXTENT_INDICES: return element * fp_argument(call, "drawcount", 0);
    default: return 0;
    }
}

void fp_check_bounds(fp_player *player, const fp_bound_call *bound, int index)
{
    const fp_scene_function *function = bound->call.function;
    const fp_scene_parameter *parameter = &function->parameters[index];
    const fp_value *value = &bound->values[index];
    const double reached = fp_bytes_reached(player, &bound->call, parameter);
    const double element = (double)fp_scene_type_size(value->type);
    if (reached > (double)fp_bytes_left(value))
        fp_fail(player, value->position, "%s %s %.0f elements of '%s', and this array has %.0f",
                function->name, parameter->is_output ? "writes" : "reads", ceil(reached / element),
                parameter->name, floor((double)fp_bytes_left(value) / element));
    if (function->role != FP_ROLE_OUTPUT_BUFFER)
        fp_spend(player, value->position, floor(reached / (4 * FP_BYTES_PER_STEP)));
}
