/* The commands that only check and store values, as the state table describes. */
#include "gl/context/context.h"

#include <math.h>

void *fp_row_field(const fixpipe_context *ctx, const fp_state_row *row, void *base)
{
    return (char *)base + row->offset +
           (size_t)(row->unit_stride + row->image_unit_stride) * ctx->state.active_texture +
           (size_t)row->client_unit_stride * ctx->state.arrays.active_texture;
}

static GLuint to_uint(double value)
{
    return value > INT32_MAX && value <= UINT32_MAX ? (GLuint)value : (GLuint)fp_round_to_int(value);
}

static bool is_choice(const fixpipe_context *ctx, const fp_state_row *row, GLenum value)
{
    for (int i = 0; i < row->choice_count; i++)
        if (row->choices[i] == value)
            return !row->has_gl21_choices || fp_has_enum(ctx, value);
    return false;
}

bool fp_check_row(fixpipe_context *ctx, const fp_state_row *row, const double *values)
{
    for (int i = 0; i < row->count; i++) {
        const double value = row->kind == FP_KIND_INT ? fp_round_to_int(values[i]) : values[i];
        if (row->choices && !is_choice(ctx, row, to_uint(value))) {
            if (row->kind == FP_KIND_ENUM)
                fp_choice_error(ctx, FP_NAME(row->name), to_uint(value), row->choices,
                                (size_t)row->choice_count);
            else
                fp_error(ctx, GL_INVALID_VALUE, "%s cannot be %g", FP_NAME(row->name), value);
        } else if (row->rule == FP_RULE_RANGE && !(value >= row->low && value <= row->high)) {
            fp_error(ctx, GL_INVALID_VALUE, "%s is %g, but must be from %g to %g", FP_NAME(row->name), value,
                     row->low, row->high);
        } else if (row->rule == FP_RULE_ABOVE && !(value > row->low)) {
            fp_error(ctx, GL_INVALID_VALUE, "%s is %g, but must be above %g", FP_NAME(row->name), value,
                     row->low);
        } else {
            continue;
        }
        return false;
    }
    return true;
}

/* Whether the field has changed. */
static FP_INLINE bool replace(void *field, int i, const void *value, size_t size)
{
    char *target = (char *)field + i * size;
    const bool differs = memcmp(target, value, size) != 0;
    memcpy(target, value, size);
    return differs;
}

static bool store_value(fp_kind kind, void *field, int i, double value)
{
    switch (kind) {
    case FP_KIND_FLAG:
    case FP_KIND_BOOL: return replace(field, i, &(GLboolean){value != 0}, sizeof(GLboolean));
    case FP_KIND_INT: return replace(field, i, &(GLint){fp_round_to_int(value)}, sizeof(GLint));
    case FP_KIND_ENUM:
    case FP_KIND_UINT: return replace(field, i, &(GLuint){to_uint(value)}, sizeof(GLuint));
    case FP_KIND_FLOAT:
    case FP_KIND_UNIT: return replace(field, i, &(GLfloat){(GLfloat)value}, sizeof(GLfloat));
    default: return replace(field, i, &value, sizeof value);
    }
}

bool fp_store_row(fixpipe_context *ctx, const fp_state_row *row, void *base, const double *values)
{
    void *field = fp_row_field(ctx, row, base);
    bool has_changed = false;
    for (int i = 0; i < row->count; i++) {
        const double value =
            row->rule == FP_RULE_CLAMP ? fmin(fmax(values[i], row->low), row->high) : values[i];
        has_changed |= store_value(row->kind, field, i, value);
    }
    if (has_changed)
        ctx->dirty |= row->dirty;
    return has_changed;
}

/* Programs call glMaterialf with a colour's name, and Mesa lets them. It refuses only a border colour, and
 * that only outside display lists. */
static bool tolerates_scalar(const fixpipe_context *ctx, GLenum pname)
{
    return pname != GL_TEXTURE_BORDER_COLOR || ctx->lists.open || ctx->lists.nesting;
}

bool fp_accept_parameter(fixpipe_context *ctx, const fp_state_row *row, GLenum pname,
                         const fp_parameter *parameter, double values[4])
{
    if (!row) {
        fp_enum_error(ctx, "pname", pname);
        return false;
    }
    if (row->count > 1 && !parameter->is_vector) {
        if (!tolerates_scalar(ctx, pname)) {
            fp_error(ctx, GL_INVALID_ENUM, "%s has %d values, so it needs the vector form", FP_NAME(pname),
                     row->count);
            return false;
        }
        fp_warn(ctx->call, "%s has %d values, so it needs the vector form; the others become 0",
                FP_NAME(pname), row->count);
    }
    const bool scales = row->kind == FP_KIND_UNIT && parameter->type == GL_INT;
    for (int i = 0; i < 4; i++)
        values[i] = scales ? fp_unit_from_int((GLint)parameter->values[i]) : parameter->values[i];
    return fp_check_row(ctx, row, values);
}

void fp_set_parameter(fixpipe_context *ctx, int setter, GLenum pname, const fp_parameter *parameter)
{
    const fp_state_row *row = fp_find_state_row(pname);
    double values[4];
    if (fp_accept_parameter(ctx, row && row->setter == setter ? row : NULL, pname, parameter, values))
        fp_store_row(ctx, row, &ctx->state, values);
}

void fp_set_numbers(fixpipe_context *ctx, GLenum name, GLdouble x, GLdouble y, GLdouble z, GLdouble w)
{
    const fp_state_row *row = fp_find_state_row(name);
    const double values[4] = {x, y, z, w};
    if (fp_check_row(ctx, row, values))
        fp_store_row(ctx, row, &ctx->state, values);
}

void fp_set_enum(fixpipe_context *ctx, GLenum name, GLenum value)
{
    fp_set_numbers(ctx, name, value, 0, 0, 0);
}

/* Sets as many as four single values, or none if one of them is bad. A name of 0 ends the list. */
void fp_set_each(fixpipe_context *ctx, GLenum name0, GLdouble value0, GLenum name1, GLdouble value1,
                 GLenum name2, GLenum value2, GLenum name3, GLenum value3)
{
    const GLenum names[4] = {name0, name1, name2, name3};
    const double values[4][4] = {{value0}, {value1}, {value2}, {value3}};
    const fp_state_row *rows[4];
    int count = 0;
    for (; count < 4 && names[count]; count++) {
        rows[count] = fp_find_state_row(names[count]);
        if (!fp_check_row(ctx, rows[count], values[count]))
            return;
    }
    for (int i = 0; i < count; i++)
        fp_store_row(ctx, rows[i], &ctx->state, values[i]);
}

void fp_hint(fixpipe_context *ctx, GLenum target, GLenum mode)
{
    fp_set_parameter(ctx, FP_SETTER_HINT, target, &(fp_parameter){.values = {mode}, .type = GL_INT});
}

/* Like Mesa, this also takes the arrays of glEnableClientState: real programs pass them. */
void fp_set_enabled(fixpipe_context *ctx, GLenum cap, bool enabled)
{
    const fp_state_row *row = fp_find_state_row(cap);
    if (!row || row->kind != FP_KIND_FLAG) {
        fp_enum_error(ctx, "cap", cap);
        return;
    }
    if (!fp_check_row_unit(ctx, row))
        return;
    if (cap == GL_COLOR_MATERIAL)
        fp_track_color(ctx);
    fp_store_row(ctx, row, &ctx->state, &(double){enabled});
}

void fp_polygon_mode(fixpipe_context *ctx, GLenum face, GLenum mode)
{
    const GLenum *modes = ctx->state.geometry.polygon.modes;
    if (face != GL_FRONT && face != GL_BACK && face != GL_FRONT_AND_BACK)
        FP_CHOICE_ERROR(ctx, "face", face, GL_FRONT, GL_BACK, GL_FRONT_AND_BACK);
    else
        fp_set_numbers(ctx, GL_POLYGON_MODE, face == GL_BACK ? modes[FP_FRONT] : mode,
                       face == GL_FRONT ? modes[FP_BACK] : mode, 0, 0);
}

void fp_blend_equation(fixpipe_context *ctx, GLenum rgb, GLenum alpha)
{
    const fp_state_row *row = fp_find_state_row(GL_BLEND_EQUATION);
    fp_blend_state *blend = &ctx->state.raster.blend;
    if (!fp_check_row(ctx, row, &(double){rgb}) || !fp_check_row(ctx, row, &(double){alpha}) ||
        (blend->equation == rgb && blend->equation_alpha == alpha))
        return;
    blend->equation = rgb;
    blend->equation_alpha = alpha;
    ctx->dirty |= row->dirty;
}

static bool set_box(fixpipe_context *ctx, GLenum name, GLint x, GLint y, GLsizei width, GLsizei height,
                    GLint limit)
{
    if (width < 0 || height < 0)
        fp_error(ctx, GL_INVALID_VALUE, "the size is %d x %d, but must not be negative", width, height);
    else
        fp_set_numbers(ctx, name, x, y, width < limit ? width : limit, height < limit ? height : limit);
    return width >= 0 && height >= 0;
}

void fp_viewport(fixpipe_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    ctx->host.has_own_viewport |= set_box(ctx, GL_VIEWPORT, x, y, width, height, FP_MAX_VIEWPORT);
}

void fp_scissor(fixpipe_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    ctx->host.has_own_scissor |= set_box(ctx, GL_SCISSOR_BOX, x, y, width, height, INT32_MAX);
}
