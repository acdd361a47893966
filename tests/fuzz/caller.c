#include "fuzz/caller.h"

#include "fuzz/choices.h"
#include "fuzz/targets.h"
#include "gl/context/context.h"
#include "support/allocations.h"
#include "support/random.h"

#include <math.h>
#include <stdlib.h>

enum {
    STEPS = 20000,
    LARGEST_BLOCK = 1 << 16,
    MOST_DRAWS = 8,
    VALUES_FROM_INPUT = 16, /* a longer array is filled from a seed */
    PATTERN_VALUES = 251,
    LARGEST_ANSWER = 1 << 16 /* values of a pixel map or an evaluator */
};

typedef struct pending_call {
    fp_scene_call call;
    void *blocks[FP_SCENE_MAX_ARGUMENTS + MOST_DRAWS]; /* freed after it, so the GL must not keep them */
    size_t block_count;
} pending_call;

/* A list that is being compiled copies images even between glBegin and glEnd, where GL answers no query. */
static void get_integers_anywhere(GLenum name, GLint *values)
{
    fixpipe_context *ctx = fixpipe_current_context();
    const unsigned inside = ctx->gate & FP_GATE_PRIMITIVE;
    ctx->gate -= inside;
    glGetIntegerv(name, values);
    ctx->gate += inside;
}

void fp_caller_init(fp_caller *caller, fp_input input)
{
    static const fp_scene_target target = {.find = fixpipe_get_proc_address};
    *caller = (fp_caller){.input = input};
    caller->player.target = &target;
    caller->player.error = &caller->unused;
    caller->player.get_integers = get_integers_anywhere;
    caller->player.steps = FP_SCENE_MAX_STEPS - STEPS;
}

void fp_caller_free(fp_caller *caller)
{
    for (size_t i = 0; i < caller->kept_count; i++)
        free(caller->kept[i].bytes);
    fp_free_memory(&caller->player);
}

void fp_starve(fp_caller *caller)
{
    fp_test_limit_allocations(FP_FUZZ_LARGEST_ALLOCATION);
    fp_test_fail_allocation(caller->allocations_until_failure);
    if (caller->allocations_until_failure)
        caller->allocations_until_failure += fp_test_allocations();
}

void fp_stop_starving(fp_caller *caller)
{
    const size_t failing = caller->allocations_until_failure;
    caller->allocations_until_failure = failing > fp_test_allocations() ? failing - fp_test_allocations() : 0;
    fp_test_limit_allocations(0);
    fp_test_fail_allocation(0);
}

void fp_note_error(GLenum error, const char *message, void *user)
{
    FP_REQUIRE(error == GL_NO_ERROR ||
               (error >= GL_INVALID_ENUM && error <= GL_INVALID_FRAMEBUFFER_OPERATION));
    FP_REQUIRE(strlen(message) > 0 && !strstr(message, "(null)"));
    if (error)
        ((fp_caller *)user)->error = error;
}

/* The player's way to skip the call. */
static _Noreturn void skip(fp_caller *caller)
{
    longjmp(caller->player.on_mistake, 1);
}

static fp_scene_type element_type(fp_caller *caller, const fp_scene_call *call, int index)
{
    static const fp_scene_type untyped[] = {FP_SCENE_FLOAT, FP_SCENE_UBYTE, FP_SCENE_USHORT, FP_SCENE_UINT};
    if (call->function->parameters[index].type != FP_SCENE_VOID &&
        call->function->parameters[index].type != FP_SCENE_ADDRESS)
        return call->function->parameters[index].type;
    const fp_scene_type named = fp_type_of_enum((GLenum)fp_argument(call, "type", 0));
    return named != FP_SCENE_VOID ? named : untyped[fp_take_below(&caller->input, FP_COUNT_OF(untyped))];
}

static void fill(fp_caller *caller, const fp_scene_call *call, int index, unsigned char *bytes, size_t size)
{
    const fp_scene_type type = element_type(caller, call, index);
    const size_t element = fp_scene_type_size(type);
    uint8_t seeded[4 * PATTERN_VALUES];
    fp_input from_seed = {seeded, sizeof seeded};
    fp_input *input = size / element > VALUES_FROM_INPUT ? &from_seed : &caller->input;
    if (input == &from_seed) {
        fp_test_random random = {fp_take_byte(&caller->input)};
        const int highest = random.state % 4 == 3 ? UINT8_MAX : FP_USUAL_BYTES - 1;
        for (size_t i = 0; i < sizeof seeded; i++)
            seeded[i] = (uint8_t)fp_test_random_int(&random, 0, highest);
    }
    const size_t pattern = PATTERN_VALUES * element;
    for (size_t at = 0; at + element <= size && at < pattern; at += element) {
        const double value = fp_take_value(input, call->function, index, type);
        fp_store(bytes + at, type, type == FP_SCENE_FLOAT ? (float)value : value);
    }
    for (size_t at = pattern; at < size; at += pattern)
        memcpy(bytes + at, bytes, size - at < pattern ? size - at : pattern);
}

/* NULL for what is too large, which the library must take without a crash. */
static void *take_block(fp_caller *caller, pending_call *pending, int index, double size)
{
    const fp_scene_function *function = pending->call.function;
    const fp_scene_parameter *parameter = &function->parameters[index];
    const bool is_kept = parameter->extent == FP_EXTENT_ARRAY || function->role == FP_ROLE_OUTPUT_BUFFER;
    const bool may_be_null = function->role != FP_ROLE_DRAW && function->role != FP_ROLE_CALL_LIST;
    if (size > LARGEST_BLOCK || (is_kept && caller->kept_count == FP_MOST_KEPT_BLOCKS)) {
        if (!may_be_null)
            skip(caller);
        return NULL;
    }
    if (may_be_null && fp_take_one_in(&caller->input, 64))
        return NULL;
    const size_t bytes = (size_t)fmax(size, 0);
    unsigned char *block = fp_exact_block(bytes);
    if (is_kept)
        caller->kept[caller->kept_count++] = (fp_memory_block){.bytes = block, .size = bytes};
    else
        pending->blocks[pending->block_count++] = block;
    if (!parameter->is_output)
        fill(caller, &pending->call, index, block, bytes);
    return block;
}

static void *take_offset(fp_caller *caller)
{
    return (void *)(uintptr_t)fp_take_integer(&caller->input, 8);
}

static void *take_indices(fp_caller *caller, pending_call *pending, int index, double count)
{
    if (fixpipe_current_context()->state.arrays.element_buffer)
        return take_offset(caller);
    const fp_scene_type type = fp_type_of_enum((GLenum)fp_argument(&pending->call, "type", 0));
    return take_block(caller, pending, index, count * (double)fp_scene_type_size(type));
}

static void *take_index_lists(fp_caller *caller, pending_call *pending, int index)
{
    const fp_scene_call *call = &pending->call;
    const size_t draws = (size_t)fmax(0, fp_argument(call, "drawcount", 0));
    const GLsizei *counts = call->arguments[fp_parameter_index(call, "count")].pointer;
    if (draws > MOST_DRAWS)
        skip(caller);
    void **lists = fp_exact_block(draws * sizeof *lists);
    pending->blocks[pending->block_count++] = lists;
    for (size_t i = 0; i < draws; i++)
        lists[i] = take_indices(caller, pending, index, counts ? counts[i] : 0);
    return lists;
}

static void *take_answer(pending_call *pending, int index)
{
    static double largest[LARGEST_ANSWER];
    const fp_scene_function *function = pending->call.function;
    if (strstr(function->name, "Map") || strstr(function->name, "ProgramString"))
        return largest;
    void *answer = fp_exact_block(16 * fp_scene_type_size(function->parameters[index].type));
    pending->blocks[pending->block_count++] = answer;
    return answer;
}

static void *take_sources(fp_caller *caller, pending_call *pending)
{
    const size_t count = (size_t)fmax(0, fp_argument(&pending->call, "count", 0));
    if (count > LARGEST_BLOCK / VALUES_FROM_INPUT)
        skip(caller);
    const char **sources = fp_exact_block(count * sizeof *sources);
    pending->blocks[pending->block_count++] = sources;
    for (size_t i = 0; i < count; i++)
        sources[i] = i < VALUES_FROM_INPUT ? fp_take_glsl_source(&caller->input) : "";
    return sources;
}

static void *take_pointer(fp_caller *caller, pending_call *pending, int index)
{
    const fp_scene_call *call = &pending->call;
    const fp_scene_parameter *parameter = &call->function->parameters[index];
    const bool is_pixels = parameter->extent == FP_EXTENT_PIXELS || parameter->extent == FP_EXTENT_TEXTURE ||
                           strstr(call->function->name, "PixelMap") ||
                           strstr(call->function->name, "Compressed");
    if (is_pixels &&
        fixpipe_current_context()->state.pixel.buffers[parameter->is_output ? FP_PACK : FP_UNPACK])
        return take_offset(caller);
    if (fp_call_is(call, "glShaderSource") && parameter->type == FP_SCENE_ADDRESS)
        return take_sources(caller, pending);
    if (strstr(call->function->name, "Location"))
        return (void *)fp_take_glsl_name(&caller->input);
    if (strstr(call->function->name, "glUniform"))
        return take_block(caller, pending, index, fp_uniform_bytes(call));
    switch (parameter->extent) {
    case FP_EXTENT_QUERY:
    case FP_EXTENT_UNUSABLE: return take_answer(pending, index);
    case FP_EXTENT_ARRAY:
        if (fixpipe_current_context()->state.arrays.array_buffer)
            return take_offset(caller);
        return take_block(caller, pending, index, 64.0 * fp_take_byte(&caller->input) + 64);
    case FP_EXTENT_INDICES:
        if (parameter->type == FP_SCENE_ADDRESS)
            return take_index_lists(caller, pending, index);
        return take_indices(caller, pending, index, fp_argument(call, "count", 0));
    default: return take_block(caller, pending, index, fp_bytes_reached(&caller->player, call, parameter));
    }
}

static void take_arguments(fp_caller *caller, pending_call *pending)
{
    fp_scene_call *call = &pending->call;
    const fp_scene_function *function = call->function;
    for (int i = 0; i < function->parameter_count; i++)
        if (function->parameters[i].extent == FP_EXTENT_NUMBER)
            call->arguments[i].number =
                fp_take_value(&caller->input, function, i, function->parameters[i].type);
    for (int i = 0; i < function->parameter_count; i++)
        if (function->parameters[i].extent != FP_EXTENT_NUMBER)
            call->arguments[i].pointer = take_pointer(caller, pending, i);

    if ((function->role == FP_ROLE_DRAW || fp_call_is(call, "glArrayElement")) &&
        !fp_stays_in_arrays(caller, call))
        skip(caller);
    /* Huge sizes and ranges are let through: they fail, or must cost little. */
    if (function->role == FP_ROLE_IMAGE || function->role == FP_ROLE_RANGE ||
        function->role == FP_ROLE_ARRAY_STATE)
        fp_spend(&caller->player, call->position, FP_BYTES_PER_STEP);
    else
        fp_spend_on_call(&caller->player, call);
}

static bool try_arguments(fp_caller *caller, pending_call *pending)
{
    const double steps = caller->player.steps;
    caller->player.open_list = 0;
    get_integers_anywhere(GL_LIST_INDEX, (GLint *)&caller->player.open_list);
    if (setjmp(caller->player.on_mistake)) {
        caller->player.steps = steps + FP_BYTES_PER_STEP;
        return false;
    }
    take_arguments(caller, pending);
    return true;
}

/* A call that raises an error changes nothing, unless it runs other calls or memory ran out. */
static void invoke(fp_caller *caller, const fp_scene_call *call)
{
    /* The state from `feedback` on is left out: it changes whenever waiting vertices are drawn. */
    static char before[offsetof(fp_state, feedback)];
    fixpipe_context *ctx = fixpipe_current_context();
    const bool is_watched =
        call->function->role != FP_ROLE_CALL_LIST && call->function->role != FP_ROLE_VERTEX;
    if (is_watched) {
        fp_track_color(ctx);
        memcpy(before, &ctx->state, sizeof before);
    }
    caller->error = GL_NO_ERROR;
    fp_starve(caller);
    call->function->invoke(fixpipe_get_gl21_proc_address(call->function->command), call->arguments);
    fp_stop_starving(caller);
    /* A viewport that the program has never set follows the host's, at any time. */
    if (!ctx->host.has_own_viewport)
        memcpy(before + offsetof(fp_state, geometry.viewport.box), ctx->state.geometry.viewport.box,
               sizeof ctx->state.geometry.viewport.box);
    if (is_watched && caller->error != GL_NO_ERROR && caller->error != GL_OUT_OF_MEMORY &&
        memcmp(before, (char *)&ctx->state, sizeof before) != 0)
        fp_broken("a refused call changes nothing", call->function->name, 0);
}

void fp_call_any(fp_caller *caller, const fp_scene_function *function)
{
    pending_call pending = {.call = {.function = function}};
    if (try_arguments(caller, &pending))
        invoke(caller, &pending.call);
    for (size_t i = 0; i < pending.block_count; i++)
        free(pending.blocks[i]);
}

void fp_call_named(fp_caller *caller, const char *name)
{
    const fp_scene_function *function = fp_find_function((fp_text){name, (int)strlen(name)});
    for (size_t i = fp_scene_function_count; !function && i < fp_gl21_function_count; i++)
        if (strcmp(fp_scene_functions[i].name, name) == 0)
            function = &fp_scene_functions[i];
    FP_REQUIRE(function);
    fp_call_any(caller, function);
}
