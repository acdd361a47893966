/* The functions and enums that a scene can name. scripts/codegen/scene_calls.py generates the tables. */
#ifndef FP_CLI_SCENE_FUNCTIONS_H
#define FP_CLI_SCENE_FUNCTIONS_H

#include <stdbool.h>
#include <stddef.h>

enum { FP_SCENE_MAX_ARGUMENTS = 12 };

typedef enum fp_scene_type {
    FP_SCENE_VOID,
    FP_SCENE_BYTE,
    FP_SCENE_UBYTE,
    FP_SCENE_SHORT,
    FP_SCENE_USHORT,
    FP_SCENE_INT,
    FP_SCENE_UINT,
    FP_SCENE_LONG,
    FP_SCENE_ADDRESS,
    FP_SCENE_FLOAT,
    FP_SCENE_DOUBLE,
    FP_SCENE_UNTYPED /* bare braces: doubles, until a call says what they are */
} fp_scene_type;

/* What decides how much memory a parameter reaches. */
typedef enum fp_scene_extent {
    FP_EXTENT_NUMBER,  /* not a pointer */
    FP_EXTENT_FIXED,   /* `length` elements */
    FP_EXTENT_COUNTED, /* as many elements as argument number `length` says */
    FP_EXTENT_VECTORS, /* four elements for each that `count` says */
    FP_EXTENT_PNAME,
    FP_EXTENT_QUERY, /* known only once the GL has written it */
    FP_EXTENT_PIXELS,
    FP_EXTENT_TEXTURE,
    FP_EXTENT_MAP,
    FP_EXTENT_LISTS,
    FP_EXTENT_ARRAY, /* known only when something is drawn */
    FP_EXTENT_INDICES,
    FP_EXTENT_UNUSABLE /* receives an address */
} fp_scene_extent;

/* Why the player has to look at a call. */
typedef enum fp_scene_role {
    FP_ROLE_PLAIN,
    FP_ROLE_VERTEX,
    FP_ROLE_BRACKET, /* opens or closes a primitive or a list */
    FP_ROLE_CALL_LIST,
    FP_ROLE_LIST_BASE,
    FP_ROLE_DRAW,
    FP_ROLE_ARRAY_STATE,
    FP_ROLE_OUTPUT_BUFFER,
    FP_ROLE_SWITCH,
    FP_ROLE_IMAGE,
    FP_ROLE_MESH,
    FP_ROLE_RANGE
} fp_scene_role;

typedef struct fp_scene_parameter {
    const char *name;
    fp_scene_type type; /* of the number, or of the elements */
    fp_scene_extent extent;
    int length;
    bool is_enum, is_output, may_be_null;
} fp_scene_parameter;

typedef void (*fp_scene_proc)(void);

typedef struct fp_scene_argument {
    double number; /* within the range of the parameter's type */
    void *pointer;
} fp_scene_argument;

typedef struct fp_scene_function {
    const char *name;
    const char *command; /* differs from `name` for an extension's alias */
    fp_scene_role role;
    fp_scene_type result;
    int parameter_count;
    const fp_scene_parameter *parameters;
    double (*invoke)(fp_scene_proc proc, const fp_scene_argument *arguments);
} fp_scene_function;

typedef struct fp_scene_enum {
    const char *name;
    unsigned value;
} fp_scene_enum;

/* Sorted by name. */
extern const fp_scene_function fp_scene_functions[];
extern const size_t fp_scene_function_count;
extern const fp_scene_enum fp_scene_enums[];
extern const size_t fp_scene_enum_count;

/* Both tables go on to these lengths with what FIXPIPE_GL21 adds, which a scene cannot name. */
extern const size_t fp_gl21_function_count, fp_gl21_enum_count;

/* Ascending. */
extern const unsigned fp_scene_enum_values[];
extern const size_t fp_scene_enum_value_count;

#endif
