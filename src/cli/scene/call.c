/* Turns the scene's values into a GL function's arguments, has them checked, and makes the call. */
#include "cli/scene/player.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    INVALID_ENUM = 0xFFFF,
    /* More than any glGet writes: an evaluator's coefficients and a pixel map are the largest. */
    QUERY_BYTES = 1 << 19,
    QUERY_FILLING = 0xA5
};

int fp_parameter_index(const fp_scene_call *call, const char *name)
{
    for (int i = 0; i < call->function->parameter_count; i++)
        if (strcmp(call->function->parameters[i].name, name) == 0)
            return i;
    return -1;
}

double fp_argument(const fp_scene_call *call, const char *name, double fallback)
{
    const int index = fp_parameter_index(call, name);
    return index < 0 ? fallback : call->arguments[index].number;
}

bool fp_call_is(const fp_scene_call *call, const char *command)
{
    return strcmp(call->function->command, command) == 0;
}

static _Noreturn void fail_count(fp_player *player, const fp_scene_call *call, int count)
{
    const fp_scene_function *function = call->function;
    const int wanted = function->parameter_count;
    if (wanted == 0)
        fp_fail(player, call->position, "%s takes no arguments", function->name);
    char names[200] = "";
    for (int i = 0; i < wanted; i++)
        snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s", i ? ", " : "",
                 function->parameters[i].name);
    fp_fail(player, call->position, "%s takes %d argument%s (%s), not %d", function->name, wanted,
            wanted == 1 ? "" : "s", names, count);
}

static int compare_unsigned(const void *left, const void *right)
{
    const unsigned a = *(const unsigned *)left;
    const unsigned b = *(const unsigned *)right;
    return (a > b) - (a < b);
}

/* Mesa also takes glEnable for glEnableClientState, even from a display list. */
static bool is_plain_enum(const fp_scene_function *function, GLenum value)
{
    return bsearch(&value, fp_scene_enum_values, fp_scene_enum_value_count, sizeof value, compare_unsigned) &&
           !(function->role == FP_ROLE_SWITCH && fp_is_array_name(value));
}

static void bind_number(fp_player *player, fp_bound_call *bound, int index)
{
    const fp_scene_function *function = bound->call.function;
    const fp_scene_parameter *parameter = &function->parameters[index];
    const fp_value *value = &bound->values[index];
    if (value->rank > 0)
        fp_fail(player, value->position, "%s takes a number for '%s', not an array", function->name,
                parameter->name);
    double number = fp_convert(player, fp_number_of(player, value), parameter->type, value->position);
    if (parameter->is_enum && number != value->number && !fp_is_integer(value->type))
        fp_fail(player, value->position, "%s takes an enum for '%s', not %g", function->name, parameter->name,
                value->number);
    if (parameter->is_enum && player->target->is_newer && !is_plain_enum(function, (GLenum)number))
        number = INVALID_ENUM;
    bound->call.arguments[index].number = number;
}

/* What bare braces hold when they are given for a void pointer. */
static fp_scene_type implied_type(const fp_scene_call *call, const fp_scene_parameter *parameter)
{
    const GLenum type = (GLenum)fp_argument(call, "type", 0);
    if (fp_type_of_enum(type) != FP_SCENE_VOID)
        return fp_type_of_enum(type);
    if (parameter->extent == FP_EXTENT_PIXELS && fp_packed_pixel_size(type) > 1)
        return fp_packed_pixel_size(type) == 2 ? FP_SCENE_USHORT : FP_SCENE_UINT;
    if (fp_call_is(call, "glInterleavedArrays") || fp_argument(call, "target", 0) == GL_ARRAY_BUFFER)
        return FP_SCENE_FLOAT;
    return fp_argument(call, "target", 0) == GL_ELEMENT_ARRAY_BUFFER ? FP_SCENE_VOID : FP_SCENE_UBYTE;
}

static void give_type(fp_player *player, fp_value *value, fp_scene_type type)
{
    if (type == FP_SCENE_VOID)
        fp_fail(player, value->position, "say what these numbers are, as in (GLushort[]){0, 1, 2}");
    const unsigned char *numbers = value->block->bytes + value->offset;
    *value = (fp_value){type, 1, {fp_bytes_left(value) / sizeof(double)}, .position = value->position};
    fp_spend(player, value->position, (double)value->lengths[0] / FP_BYTES_PER_STEP);
    fp_give_block(player, value);
    for (size_t i = 0; i < value->lengths[0]; i++) {
        const double number = fp_load(numbers + i * sizeof(double), FP_SCENE_DOUBLE);
        fp_store(value->block->bytes + i * fp_scene_type_size(type), type,
                 fp_convert(player, number, type, value->position));
    }
}

static bool is_compatible(fp_scene_type given, fp_scene_type wanted)
{
    return given == FP_SCENE_VOID || wanted == FP_SCENE_VOID ||
           (fp_scene_type_size(given) == fp_scene_type_size(wanted) &&
            fp_is_integer(given) == fp_is_integer(wanted));
}

static void bind_pointer(fp_player *player, fp_bound_call *bound, int index)
{
    const fp_scene_function *function = bound->call.function;
    const fp_scene_parameter *parameter = &function->parameters[index];
    fp_value *value = &bound->values[index];
    if (parameter->extent == FP_EXTENT_UNUSABLE)
        fp_fail(player, bound->call.position, "%s gives an address, which a scene cannot use",
                function->name);

    if (value->rank == 0) {
        const double number = fp_number_of(player, value);
        const bool may_be_offset =
            parameter->type == FP_SCENE_VOID &&
            (parameter->extent == FP_EXTENT_ARRAY || parameter->extent == FP_EXTENT_INDICES);
        const double largest = may_be_offset ? INT32_MAX : parameter->may_be_null ? 0 : -1;
        if (!fp_is_integer(value->type) || number < 0 || number > largest)
            fp_fail(player, value->position, "%s takes an array for '%s', such as {1, 2, 3}, not a number",
                    function->name, parameter->name);
        bound->call.arguments[index].pointer = (void *)(uintptr_t)number;
        return;
    }
    if (value->type == FP_SCENE_UNTYPED)
        give_type(player, value,
                  parameter->type != FP_SCENE_VOID ? parameter->type : implied_type(&bound->call, parameter));
    if (!is_compatible(value->type, parameter->type))
        fp_fail(player, value->position, "%s takes an array of %s for '%s', not of %s", function->name,
                fp_type_name(parameter->type), parameter->name, fp_type_name(value->type));
    if (value->offset % fp_scene_type_size(parameter->type) != 0)
        fp_fail(player, value->position, "this address is not aligned for %s", fp_type_name(parameter->type));
    value->block->is_output_buffer |= function->role == FP_ROLE_OUTPUT_BUFFER;
    if (value->block->is_output_buffer &&
        (function->role == FP_ROLE_DRAW || function->role == FP_ROLE_CALL_LIST))
        fp_fail(player, value->position,
                "this array is the feedback or select buffer, which drawing changes");
    bound->call.arguments[index].pointer = value->block->bytes + value->offset;
    fp_check_bounds(player, bound, index);
}

/* The GL answers into ample space, since only the answer shows how long it is. */
static void invoke_query(fp_player *player, fp_bound_call *bound, fp_scene_proc proc)
{
    const fp_scene_function *function = bound->call.function;
    const fp_value *value = &bound->values[function->parameter_count - 1];
    fp_scene_argument *result = &bound->call.arguments[function->parameter_count - 1];
    unsigned char *array = result->pointer;
    const size_t element = fp_scene_type_size(function->parameters[function->parameter_count - 1].type);
    const size_t size =
        (fp_bytes_left(value) < QUERY_BYTES ? fp_bytes_left(value) : QUERY_BYTES) / element * element;
    fp_spend(player, value->position, (double)size / (16 * FP_BYTES_PER_STEP));
    if (!player->query_space)
        player->query_space = fp_allocate(player, QUERY_BYTES + sizeof(double));
    unsigned char *space = player->query_space;
    memcpy(space, array, size);
    memset(space + size, QUERY_FILLING, element);
    result->pointer = space;
    function->invoke(proc, bound->call.arguments);
    memcpy(array, space, size);
    for (size_t i = 0; i < element; i++)
        if (space[size + i] != QUERY_FILLING)
            fp_fail(player, value->position, "%s writes more than the %zu elements that this array has",
                    function->name, size / element);
}

static double invoke(fp_player *player, fp_bound_call *bound, fp_scene_proc proc)
{
    const fp_scene_function *function = bound->call.function;
    const int count = function->parameter_count;
    if (count > 0 && function->parameters[count - 1].extent == FP_EXTENT_QUERY) {
        invoke_query(player, bound, proc);
        return 0;
    }
    void (*begin)(GLenum) = NULL;
    if (bound->call.is_bare_vertex)
        FP_FIND(player, begin, "glBegin")(GL_POINTS);
    const double result = function->invoke(proc, bound->call.arguments);
    if (bound->call.is_bare_vertex)
        player->target->find("glEnd")();
    player->owns_render_mode |= function->role == FP_ROLE_OUTPUT_BUFFER;
    return result;
}

/* Calls can fail or be compiled, so only the GL knows what is open. It answers no query in a primitive. */
static void follow_brackets(fp_player *player, fp_scene_position position)
{
    const bool inside = fp_query(player, GL_MATRIX_MODE, 0) == 0;
    if (inside && !player->inside_primitive)
        player->primitive_position = position;
    player->inside_primitive = inside;
    if (inside)
        return;
    if (!player->open_list)
        player->list_position = position;
    player->open_list = (GLuint)fp_query(player, GL_LIST_INDEX, 0);
}

static fp_scene_proc find_proc(fp_player *player, const fp_scene_function *function)
{
    fp_scene_proc *proc = &player->procs[function - fp_scene_functions];
    if (!*proc)
        *proc = player->target->find(function->command);
    return *proc;
}

static void bind(fp_player *player, fp_bound_call *bound, const fp_value *arguments, int count)
{
    const fp_scene_call *call = &bound->call;
    const fp_scene_function *function = call->function;
    if (count != function->parameter_count)
        fail_count(player, call, count);
    for (int i = 0; i < count; i++) {
        bound->values[i] = arguments[i];
        if (function->parameters[i].extent == FP_EXTENT_NUMBER)
            bind_number(player, bound, i);
    }
    for (int i = 0; i < count; i++)
        if (function->parameters[i].extent != FP_EXTENT_NUMBER)
            bind_pointer(player, bound, i);
    fp_spend_on_call(player, call);
    if (function->role == FP_ROLE_DRAW)
        fp_check_draw(player, call);
    else if (fp_call_is(call, "glArrayElement"))
        fp_check_element(player, call, call->arguments[0].number);
}

fp_value fp_call_gl(fp_player *player, const fp_token *name, const fp_value *arguments, int count)
{
    const fp_scene_target *target = player->target;
    const fp_scene_function *function = fp_find_function(name->text);
    const fp_scene_proc proc = find_proc(player, function);
    fp_bound_call bound;
    bound.call = (fp_scene_call){
        .function = function,
        .position = name->position,
        .serial = player->call_count++,
        .is_missing = !proc,
        .is_bare_vertex = function->role == FP_ROLE_VERTEX && !player->inside_primitive && !player->open_list,
    };
    bind(player, &bound, arguments, count);

    const bool is_wanted = !target->before || target->before(&bound.call, target->user);
    fp_note_call(player, &bound.call);
    bound.call.result = is_wanted && proc ? invoke(player, &bound, proc) : 0;
    if (target->after)
        target->after(&bound.call, target->user);

    if (function->role == FP_ROLE_BRACKET || function->role == FP_ROLE_CALL_LIST)
        follow_brackets(player, name->position);
    if (function->role == FP_ROLE_ARRAY_STATE && !player->inside_primitive)
        fp_measure_arrays(player);
    if (target->settled && !player->inside_primitive)
        target->settled(&bound.call, target->user);
    return fp_number(function->result, bound.call.result, name->position);
}
