/* Scene files: GL calls as C writes them. docs/command.md describes the format.
 * Numbers are read with strtod, so LC_NUMERIC must be "C", as it is until setlocale is called. */
#ifndef FP_CLI_SCENE_SCENE_H
#define FP_CLI_SCENE_SCENE_H

#include "cli/scene/functions.h"

enum {
    FP_SCENE_FORMAT_VERSION = 1,
    FP_SCENE_MAX_FILE_BYTES = 16 << 20,
    FP_SCENE_MAX_MEMORY_BYTES = 256 << 20,
    FP_SCENE_MAX_STEPS = 2000000 /* calls and vertices, with display lists unrolled */
};

/* Both count from 1; columns count characters. */
typedef struct fp_scene_position {
    int line, column;
} fp_scene_position;

typedef struct fp_scene_error {
    fp_scene_position position; /* line 0 when the file could not be read */
    char message[400];
} fp_scene_error;

/* UTF-8 with \n line ends and a NUL after it. Comments may hold any bytes. */
typedef struct fp_scene {
    char *text;
    size_t length;
} fp_scene;

/* Each returns false, with nothing to free, after filling `error`. The path "-" is standard input. */
bool fp_scene_read(const char *path, fp_scene *scene, fp_scene_error *error);
bool fp_scene_decode(const void *bytes, size_t size, fp_scene *scene, fp_scene_error *error);
void fp_scene_free(fp_scene *scene);

typedef struct fp_scene_call {
    const fp_scene_function *function;
    fp_scene_argument arguments[FP_SCENE_MAX_ARGUMENTS];
    fp_scene_position position;
    size_t serial;       /* counts the scene's calls from 0 */
    bool is_missing;     /* the GL has no such function, so the call is skipped */
    bool is_bare_vertex; /* outside glBegin and glEnd, so it is drawn as a point */
    double result;       /* once the call is made */
} fp_scene_call;

/* The GL to play on. Its context must be current, and outside glBegin and glNewList. */
typedef struct fp_scene_target {
    /* A gl* or glu* function, or NULL. It must have glGetIntegerv, glBegin, glEnd and glRenderMode. */
    fp_scene_proc (*find)(const char *name);
    /* The GL knows more enums than fixpipe. Those reach it as an invalid one, since their effect on
     * memory cannot be checked. */
    bool is_newer;

    /* The hooks may be NULL. The player's own queries raise GL errors, but never between `before`
     * and `after`. Returning false from `before` skips the call. */
    bool (*before)(const fp_scene_call *call, void *user);
    void (*after)(const fp_scene_call *call, void *user);
    /* Follows `after` whenever no primitive is open, so it may call GL. */
    void (*settled)(const fp_scene_call *call, void *user);
    /* The scene ended before `closer`, glEnd or glEndList, which the player now calls for it. */
    void (*unclosed)(const char *closer, fp_scene_position opened, void *user);
    /* The scene plays on, but perhaps not as its author meant. */
    void (*warn)(fp_scene_position position, const char *text, void *user);
    void *user;
} fp_scene_target;

/* Plays the scene up to its end or its first mistake. The context is left outside glBegin and
 * glNewList, but its array and buffer pointers dangle: draw no arrays in it afterwards. */
bool fp_scene_play(const fp_scene *scene, const fp_scene_target *target, fp_scene_error *error);

#endif
