/* Reads and writes state through the rows of the state table; see docs/architecture.md. */
#ifndef FP_GL_STATE_STATE_TABLE_H
#define FP_GL_STATE_STATE_TABLE_H

#include "gl/api/arguments.h"

/* The "unit" kinds are colours, normals and depths, which are normalized when given or read as integers. */
typedef enum fp_kind {
    FP_KIND_FLAG,
    FP_KIND_BOOL,
    FP_KIND_ENUM,
    FP_KIND_INT,
    FP_KIND_UINT,
    FP_KIND_FLOAT,
    FP_KIND_UNIT,
    FP_KIND_DOUBLE,
    FP_KIND_UNIT_DOUBLE
} fp_kind;

enum { FP_RULE_CLAMP = 1, FP_RULE_RANGE, FP_RULE_ABOVE };

/* The family of commands that may set a row by its name. */
enum {
    FP_SETTER_FOG = 1,
    FP_SETTER_HINT,
    FP_SETTER_LIGHT_MODEL,
    FP_SETTER_PIXEL_STORE,
    FP_SETTER_PIXEL_TRANSFER,
    FP_SETTER_POINT
};

typedef struct fp_state_row {
    GLenum name;
    uint8_t kind, count, setter, rule, choice_count;
    bool has_gl21_choices;
    uint16_t unit_stride, image_unit_stride, client_unit_stride;
    uint32_t offset, dirty;
    float low, high;
    const GLenum *choices;
    const void *constant;
    void (*compute)(fixpipe_context *ctx, GLenum name, fp_result result);
} fp_state_row;

/* Below, `base` is the struct that the row's table describes. */

void *fp_row_field(const fixpipe_context *ctx, const fp_state_row *row, void *base);

/* Raises GL_INVALID_OPERATION unless the active texture unit has a set of coordinates. */
bool fp_check_coordinate_unit(fixpipe_context *ctx);

/* Whether the active texture unit has the row's state, in the same way. */
static inline bool fp_check_row_unit(fixpipe_context *ctx, const fp_state_row *row)
{
    return !row->unit_stride || fp_check_coordinate_unit(ctx);
}

/* Answers a query with values of one kind, converted as GL 1.5, section 6.1.2, says. */
void fp_answer(fp_result result, fp_kind kind, const void *values, int count);
void fp_answer_int(fp_result result, GLint value);

/* Raises GL_INVALID_ENUM for `pname` if the row is NULL. */
void fp_get_row(fixpipe_context *ctx, const fp_state_row *row, void *base, GLenum pname, fp_result result);

/* Raises the error, and returns false, if the values break the row's rule. */
bool fp_check_row(fixpipe_context *ctx, const fp_state_row *row, const double *values);

/* Stores checked values, and marks the context dirty if they are new. Returns whether they were. */
bool fp_store_row(fixpipe_context *ctx, const fp_state_row *row, void *base, const double *values);

/* Scales a parameter for a row, and checks it. GL_INVALID_ENUM for `pname` if the row is NULL. A scalar for a
 * vector gets a warning, or for a border colour outside lists that error. */
bool fp_accept_parameter(fixpipe_context *ctx, const fp_state_row *row, GLenum pname,
                         const fp_parameter *parameter, double values[4]);

/* The nearest GLint; 0 for NaN. */
GLint fp_round_to_int(double value);

#endif
