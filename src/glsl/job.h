/* One compilation or link: its memory, its log, and the way out at the first error. */
#ifndef FP_GLSL_JOB_H
#define FP_GLSL_JOB_H

#include "util/text.h"

#include <setjmp.h>
#include <stdint.h>

/* docs/shaders.md states these. */
enum {
    MAX_SOURCE_BYTES = 4 << 20,
    MAX_JOB_BYTES = 256 << 20,
    MAX_NAME_LENGTH = 1 << 15,
    MAX_MACRO_TOKENS = 1 << 20,
    MAX_MACRO_NESTING = 64,
    MAX_NESTING = 128,
    MAX_CHAIN = 2048,
    MAX_LIST = 1024, /* members, parameters, and functions of one name */
    MAX_STRUCT_DEPTH = 16,
    MAX_COMPONENTS = 1 << 20
};

typedef struct glsl_position {
    int string, line, column;
} glsl_position;

/* Memory that is freed all at once. */
typedef struct glsl_arena {
    struct glsl_block *blocks;
    char *next;
    size_t left, size; /* in the latest block, and of all blocks */
} glsl_arena;

/* Starts zeroed. */
typedef struct glsl_job {
    glsl_arena kept, scratch;
    size_t spent;
    fp_text log;
    int warnings;
    bool is_out_of_memory;
    jmp_buf exit;
} glsl_job;

/* Returns whether `work` got to its end. Frees the scratch memory either way. */
bool fp_glsl_run(glsl_job *job, void (*work)(void *), void *argument);
void fp_glsl_free_job(glsl_job *job);

/* Zeroed memory that lasts as long as the job's result, or until the work ends. They leave the job on
 * failure. */
void *fp_glsl_keep(glsl_job *job, size_t bytes);
void *fp_glsl_scratch(glsl_job *job, size_t bytes);
/* Counts work that takes no memory against the same limit. */
void fp_glsl_spend(glsl_job *job, size_t bytes);
/* A string that is kept. */
__attribute__((format(printf, 2, 3))) char *fp_glsl_format(glsl_job *job, const char *format, ...);

/* `at` is NULL for a link's messages. */
__attribute__((format(printf, 3, 4))) _Noreturn void fp_glsl_fail(glsl_job *job, const glsl_position *at,
                                                                  const char *format, ...);
__attribute__((format(printf, 3, 4))) void fp_glsl_warn(glsl_job *job, const glsl_position *at,
                                                        const char *format, ...);

/* A hash table from bytes to pointers, in kept memory. Starts zeroed. */
typedef struct glsl_map {
    uint32_t *hashes; /* 0 for a free slot. They lie apart, so that a search touches little memory */
    struct glsl_entry **entries;
    size_t count, capacity;
} glsl_map;

/* NULL if the key is missing. */
void *fp_glsl_find(const glsl_map *map, const void *key, size_t length);
/* The key's place, which holds NULL if the key is new. */
void **fp_glsl_place(glsl_job *job, glsl_map *map, const void *key, size_t length);

#endif
