/* Makes single GL calls from a fuzzer's bytes, as a program may: any numbers, but behind each pointer exactly
 * the memory that the specification asks for. */
#ifndef FP_FUZZ_CALLER_H
#define FP_FUZZ_CALLER_H

#include "cli/scene/player.h"
#include "fuzz/input.h"

enum { FP_MOST_KEPT_BLOCKS = 256 };

typedef struct fp_caller {
    fp_input input;
    fp_player player; /* it knows the sizes of images, and bounds the work */
    fp_scene_error unused;
    fp_memory_block kept[FP_MOST_KEPT_BLOCKS]; /* vertex arrays, and the buffers of feedback and selection */
    size_t kept_count;
    size_t allocations_until_failure; /* 0 for none */
    GLenum error;                     /* of the latest call */
} fp_caller;

void fp_caller_init(fp_caller *caller, fp_input input);
/* Destroy the contexts first: they may still point into the kept blocks. */
void fp_caller_free(fp_caller *caller);

/* Skips a call that would leave the program's memory or take long. */
void fp_call_any(fp_caller *caller, const fp_scene_function *function);
void fp_call_named(fp_caller *caller, const char *name);

/* Between these two, allocations fail as the input has asked. */
void fp_starve(fp_caller *caller);
void fp_stop_starving(fp_caller *caller);

/* A fixpipe_debug_callback; `user` is the caller. */
void fp_note_error(GLenum error, const char *message, void *user);

/* reach.c: whether a draw or glArrayElement stays inside the client's arrays. It spends the draw's work. */
bool fp_stays_in_arrays(fp_caller *caller, const fp_scene_call *call);

/* shaders.c */
const char *fp_take_glsl_source(fp_input *input);
const char *fp_take_glsl_name(fp_input *input);
double fp_uniform_bytes(const fp_scene_call *call); /* behind the pointer of a glUniform*v */
void fp_use_some_program(fp_caller *caller);

#endif
