/* Keeps drawing inside the vertex arrays. Their layout is read back from the GL, so failed calls,
 * glInterleavedArrays and glPopClientAttrib need no model here. */
#include "cli/scene/player.h"

#include <math.h>

enum { INDICES_PER_READ = 1024 };

#define ARRAY(name, size_query, size, type_query)                                                        \
    {                                                                                                    \
        "GL_" #name "_ARRAY", GL_##name##_ARRAY, size_query, size, type_query, GL_##name##_ARRAY_STRIDE, \
            GL_##name##_ARRAY_POINTER, GL_##name##_ARRAY_BUFFER_BINDING                                  \
    }

static const struct array {
    const char *name;
    GLenum enabled, size_query;
    GLint size;
    GLenum type_query, stride_query, pointer_query, buffer_query;
} arrays[] = {
    ARRAY(VERTEX, GL_VERTEX_ARRAY_SIZE, 4, GL_VERTEX_ARRAY_TYPE),
    ARRAY(NORMAL, 0, 3, GL_NORMAL_ARRAY_TYPE),
    ARRAY(COLOR, GL_COLOR_ARRAY_SIZE, 4, GL_COLOR_ARRAY_TYPE),
    ARRAY(SECONDARY_COLOR, GL_SECONDARY_COLOR_ARRAY_SIZE, 4, GL_SECONDARY_COLOR_ARRAY_TYPE),
    ARRAY(INDEX, 0, 1, GL_INDEX_ARRAY_TYPE),
    ARRAY(FOG_COORD, 0, 1, GL_FOG_COORD_ARRAY_TYPE),
    ARRAY(EDGE_FLAG, 0, 1, 0),
    ARRAY(TEXTURE_COORD, GL_TEXTURE_COORD_ARRAY_SIZE, 4, GL_TEXTURE_COORD_ARRAY_TYPE),
};

bool fp_is_array_name(GLenum name)
{
    for (size_t i = 0; i < FP_COUNT_OF(arrays); i++)
        if (arrays[i].enabled == name)
            return true;
    return false;
}

/* The bytes from `pointer` on, in the scene's memory or, unless it is 0, in `buffer`. */
static double bytes_from(const fp_player *player, const void *pointer, GLuint buffer)
{
    if (buffer == 0)
        return (double)fp_bytes_at(player, pointer);
    void (*bind)(GLenum, GLuint) = NULL;
    void (*get)(GLenum, GLenum, GLint *) = NULL;
    GLint size = 0;
    if (FP_FIND(player, bind, "glBindBuffer") && FP_FIND(player, get, "glGetBufferParameteriv")) {
        const GLuint bound = (GLuint)fp_query(player, GL_ARRAY_BUFFER_BINDING, 0);
        bind(GL_ARRAY_BUFFER, buffer);
        get(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, &size);
        bind(GL_ARRAY_BUFFER, bound);
    }
    return fmax(0, size - (double)(uintptr_t)pointer);
}

static void measure(fp_player *player, const struct array *array)
{
    if (!fp_query(player, array->enabled, 0))
        return;
    void (*get_pointer)(GLenum, void **) = NULL;
    void *pointer = NULL;
    FP_FIND(player, get_pointer, "glGetPointerv")(array->pointer_query, &pointer);
    const double bytes = bytes_from(player, pointer, (GLuint)fp_query(player, array->buffer_query, 0));

    const GLint size = array->size_query ? fp_query(player, array->size_query, array->size) : array->size;
    const GLint type = array->type_query ? fp_query(player, array->type_query, GL_DOUBLE) : GL_BYTE;
    const fp_scene_type element = fp_type_of_enum((GLenum)type);
    const double vertex =
        fmin(size, 4) * (double)(element == FP_SCENE_VOID ? 4 : fp_scene_type_size(element));
    const GLint stride = fp_query(player, array->stride_query, 0);
    const double length = bytes < vertex ? 0 : floor((bytes - vertex) / (stride > 0 ? stride : vertex)) + 1;
    if (length < player->array_length) {
        player->array_length = length;
        player->shortest_array = array->name;
    }
}

void fp_measure_arrays(fp_player *player)
{
    player->array_length = INFINITY;
    for (size_t i = 0; i < FP_COUNT_OF(arrays); i++)
        measure(player, &arrays[i]);

    void (*activate)(GLenum) = NULL;
    if (!FP_FIND(player, activate, "glClientActiveTexture"))
        return;
    const GLenum active = (GLenum)fp_query(player, GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE0);
    for (GLint unit = fp_query(player, GL_MAX_TEXTURE_UNITS, 1) - 1; unit >= 0; unit--) {
        activate(GL_TEXTURE0 + (GLenum)unit);
        measure(player, &arrays[FP_COUNT_OF(arrays) - 1]);
    }
    activate(active);
}

void fp_check_element(fp_player *player, const fp_scene_call *call, double index)
{
    if (index < 0)
        fp_fail(player, call->position, "%s reads vertex %.0f, before the start of the arrays",
                call->function->name, index);
    if (player->array_length == 0)
        fp_fail(player, call->position, "%s reads %s, which is enabled but points to no data",
                call->function->name, player->shortest_array);
    if (index >= player->array_length)
        fp_fail(player, call->position, "%s reads vertex %.0f, but %s holds only vertices 0 to %.0f",
                call->function->name, index, player->shortest_array, player->array_length - 1);
}

static void check_indices(fp_player *player, const fp_scene_call *call, const char *indices, size_t count)
{
    const fp_scene_type type = fp_type_of_enum((GLenum)fp_argument(call, "type", 0));
    if (type != FP_SCENE_UBYTE && type != FP_SCENE_USHORT && type != FP_SCENE_UINT)
        return;
    const size_t size = fp_scene_type_size(type);
    const GLuint buffer = (GLuint)fp_query(player, GL_ELEMENT_ARRAY_BUFFER_BINDING, 0);
    const double available = floor(bytes_from(player, indices, buffer) / (double)size);
    if ((double)count > available)
        fp_fail(player, call->position, "%s reads %zu indices of type %s, and there are %.0f",
                call->function->name, count, fp_type_name(type), available);
    if ((uintptr_t)indices % size != 0)
        fp_fail(player, call->position, "the indices are not aligned for %s", fp_type_name(type));

    void (*read_buffer)(GLenum, GLintptr, GLsizeiptr, void *) = NULL;
    for (size_t done = 0; done < count; done += INDICES_PER_READ) {
        const size_t now = count - done < INDICES_PER_READ ? count - done : INDICES_PER_READ;
        char copy[INDICES_PER_READ * sizeof(GLuint)] = {0};
        if (buffer && FP_FIND(player, read_buffer, "glGetBufferSubData"))
            read_buffer(GL_ELEMENT_ARRAY_BUFFER, (GLintptr)((uintptr_t)indices + done * size),
                        (GLsizeiptr)(now * size), copy);
        const char *part = buffer ? copy : indices + done * size;
        for (size_t i = 0; i < now; i++)
            fp_check_element(player, call, fp_load(part + i * size, type));
    }
}

/* The argument `name`, or element `draw` of it in a glMultiDraw call. */
static double number_for_draw(const fp_scene_call *call, const char *name, int draw)
{
    const fp_scene_argument *argument = &call->arguments[fp_parameter_index(call, name)];
    return argument->pointer ? ((const GLint *)argument->pointer)[draw] : argument->number;
}

void fp_check_draw(fp_player *player, const fp_scene_call *call)
{
    const int indices = fp_parameter_index(call, "indices");
    const bool is_multiple = fp_parameter_index(call, "drawcount") >= 0;
    const int draw_count = (int)fp_argument(call, "drawcount", 1);
    fp_spend(player, call->position, draw_count - 1.0);
    for (int draw = 0; draw < draw_count; draw++) {
        const double count = number_for_draw(call, "count", draw);
        if (count <= 0)
            continue;
        if (indices >= 0) {
            void *pointer = call->arguments[indices].pointer;
            fp_spend(player, call->position, count);
            check_indices(player, call, is_multiple ? ((char **)pointer)[draw] : pointer, (size_t)count);
            continue;
        }
        /* OpenGL 1.5 leaves a negative `first` undefined, and only recommends an error. */
        const double first = number_for_draw(call, "first", draw);
        fp_check_element(player, call, first < 0 ? first : first + count - 1);
        fp_spend(player, call->position, count);
    }
    /* A driver may copy the whole range that it is promised. */
    if (fp_parameter_index(call, "end") >= 0 && fp_argument(call, "count", 0) > 0)
        fp_check_element(player, call, fp_argument(call, "end", 0));
}
