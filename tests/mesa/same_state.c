/* glGet's names are found by asking fixpipe, so a new row of the state table is compared at once. */
#include "mesa/same_state.h"

#include "mesa/sides.h"

#include "gl/enum_list.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MAX_VALUES = 16, UNITS = 4, LIGHTS = 8, CLIP_PLANES = 6 };

/* Relative to the largest value of an answer: Mesa's matrices and their inverses are float. */
#define TOLERANCE 1e-3

typedef struct named_enum {
    GLenum value;
    const char *name;
} named_enum;

#define ENUM_ROW(value, name) {value, name},
static const named_enum every_enum[] = {FP_EACH_ENUM(ENUM_ROW)};

static char difference[256];

/* Limits, the framebuffer's properties and the width of masks are each implementation's own. The
 * transposed texture matrix is in docs/conformance.md. */
static bool is_compared(const char *name)
{
    static const char *const own[] = {"GL_MAX_",
                                      "SIZE_MAX",
                                      "GL_STENCIL_VALUE_MASK",
                                      "GL_STENCIL_WRITEMASK",
                                      "GL_SCISSOR_BOX",
                                      "GL_INDEX_WRITEMASK",
                                      "GL_DOUBLEBUFFER",
                                      "GL_TRANSPOSE_TEXTURE_MATRIX",
                                      "GL_DRAW_BUFFER",
                                      "GL_READ_BUFFER",
                                      "GL_AUX_BUFFERS",
                                      "COMPRESSED_TEXTURE_FORMATS",
                                      "_BITS",
                                      "_RANGE_",
                                      "_GRANULARITY",
                                      "SIZE_RANGE",
                                      "WIDTH_RANGE"};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        if (strstr(name, own[i]))
            return false;
    return true;
}

static const named_enum *state_names(void)
{
    static named_enum names[COUNT_OF(every_enum) + 1];
    if (names[0].name)
        return names;
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(every_enum); i++) {
        GLfloat values[MAX_VALUES];
        ours.GetFloatv(every_enum[i].value, values);
        if (ours.GetError() == GL_NO_ERROR && is_compared(every_enum[i].name))
            names[count++] = every_enum[i];
    }
    assert_true(count > 80);
    return names;
}

static void compare(const char *query, GLenum target, GLenum name, const float *our_values,
                    const float *mesa_values)
{
    if (difference[0] || memcmp(our_values, mesa_values, MAX_VALUES * sizeof(float)) == 0)
        return;
    double scale = 1;
    for (int i = 0; i < MAX_VALUES; i++)
        scale = fmax(scale, fabsf(mesa_values[i]));
    /* Enums, which are large, must be equal. */
    bool whole = mesa_values[0] == floorf(mesa_values[0]) && mesa_values[1] == 0 &&
                 our_values[0] == floorf(our_values[0]);
    for (int i = 0; i < MAX_VALUES && !difference[0]; i++)
        if (!fp_test_is_near(our_values[i], mesa_values[i], whole && i == 0 ? 0 : TOLERANCE * scale))
            snprintf(difference, sizeof difference, "%s (0x%04X, 0x%04X): value %d is %.9g, and %.9g in Mesa",
                     query, target, name, i, our_values[i], mesa_values[i]);
}

typedef void targeted_query(GLenum target, GLenum name, GLfloat *values);

static void compare_range(const char *query, targeted_query *our_query, targeted_query *mesa_query,
                          GLenum target, GLenum first, GLenum last)
{
    for (GLenum name = first; name <= last; name++) {
        float values[2][MAX_VALUES] = {0};
        our_query(target, name, values[0]);
        mesa_query(target, name, values[1]);
        compare(query, target, name, values[0], values[1]);
    }
}

#define COMPARE_RANGE(query, target, first, last) \
    compare_range("gl" #query, ours.query, mesa.query, target, first, last)

static void compare_active_unit(GLenum unit)
{
    for (const named_enum *state = state_names(); state->name; state++) {
        float values[2][MAX_VALUES] = {0};
        ours.GetFloatv(state->value, values[0]);
        mesa.GetFloatv(state->value, values[1]);
        compare(state->name, unit, state->value, values[0], values[1]);
    }
    for (GLenum coordinate = GL_S; coordinate <= GL_Q; coordinate++)
        COMPARE_RANGE(GetTexGenfv, coordinate, GL_TEXTURE_GEN_MODE, GL_EYE_PLANE);
    COMPARE_RANGE(GetTexEnvfv, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_TEXTURE_ENV_COLOR);
    COMPARE_RANGE(GetTexEnvfv, GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_RGB_SCALE);
    COMPARE_RANGE(GetTexEnvfv, GL_TEXTURE_ENV, GL_SRC0_RGB, GL_SRC2_RGB);
    for (GLenum target = GL_TEXTURE_1D; target <= GL_TEXTURE_2D; target++) {
        COMPARE_RANGE(GetTexParameterfv, target, GL_TEXTURE_MAG_FILTER, GL_TEXTURE_WRAP_T);
        COMPARE_RANGE(GetTexParameterfv, target, GL_TEXTURE_PRIORITY, GL_TEXTURE_RESIDENT);
        COMPARE_RANGE(GetTexParameterfv, target, GL_TEXTURE_MIN_LOD, GL_TEXTURE_MAX_LEVEL);
    }
    for (GLenum name = GL_TEXTURE_WIDTH; name <= GL_TEXTURE_HEIGHT; name++) {
        float values[2][MAX_VALUES] = {0};
        ours.GetTexLevelParameterfv(GL_TEXTURE_2D, 0, name, values[0]);
        mesa.GetTexLevelParameterfv(GL_TEXTURE_2D, 0, name, values[1]);
        compare("glGetTexLevelParameterfv", unit, name, values[0], values[1]);
    }
}

static void compare_every_unit(void)
{
    GLint active = 0;
    GLint client_active = 0;
    mesa.GetIntegerv(GL_ACTIVE_TEXTURE, &active);
    mesa.GetIntegerv(GL_CLIENT_ACTIVE_TEXTURE, &client_active);
    compare_active_unit(active);
    for (GLenum unit = GL_TEXTURE0; unit < GL_TEXTURE0 + UNITS; unit++) {
        BOTH(ActiveTexture(unit));
        BOTH(ClientActiveTexture(unit));
        compare_active_unit(unit);
    }
    BOTH(ActiveTexture(active));
    BOTH(ClientActiveTexture(client_active));
}

static void get_plane(const side *gl, GLenum plane, float *values)
{
    GLdouble equation[4];
    gl->GetClipPlane(plane, equation);
    for (int i = 0; i < 4; i++)
        values[i] = (float)equation[i];
}

const char *state_difference(void)
{
    difference[0] = '\0';
    compare_every_unit();
    for (GLenum light = GL_LIGHT0; light < GL_LIGHT0 + LIGHTS; light++)
        COMPARE_RANGE(GetLightfv, light, GL_AMBIENT, GL_QUADRATIC_ATTENUATION);
    for (GLenum face = GL_FRONT; face <= GL_BACK; face++) {
        COMPARE_RANGE(GetMaterialfv, face, GL_AMBIENT, GL_SPECULAR);
        COMPARE_RANGE(GetMaterialfv, face, GL_EMISSION, GL_SHININESS);
        COMPARE_RANGE(GetMaterialfv, face, GL_COLOR_INDEXES, GL_COLOR_INDEXES);
    }
    COMPARE_RANGE(GetMapfv, GL_MAP1_VERTEX_3, GL_COEFF, GL_DOMAIN);
    for (GLenum plane = GL_CLIP_PLANE0; plane < GL_CLIP_PLANE0 + CLIP_PLANES; plane++) {
        float values[2][MAX_VALUES] = {0};
        get_plane(&ours, plane, values[0]);
        get_plane(&mesa, plane, values[1]);
        compare("glGetClipPlane", plane, 0, values[0], values[1]);
    }
    assert_int_equal(ours.GetError(), GL_NO_ERROR);
    assert_int_equal(mesa.GetError(), GL_NO_ERROR);
    return difference[0] ? difference : NULL;
}
