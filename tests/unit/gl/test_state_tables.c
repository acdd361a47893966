/* The state of glGet, and its attribute groups, as tables 6.5 to 6.34 of GL 1.5 list them. */
#include "unit/gl/fixture.h"

#include <string.h>

enum { CURRENT_RASTER_SECONDARY_COLOR = 0x845F, MOST_NAMES = 32 };

/* Each list ends at a 0. The flags of the server's groups are in GL_ENABLE_BIT too. */
static const struct group {
    GLbitfield bit;
    bool is_client;
    GLenum flags[MOST_NAMES], values[MOST_NAMES];
} groups[] = {
    {GL_CURRENT_BIT,
     .values = {GL_CURRENT_COLOR, GL_CURRENT_SECONDARY_COLOR, GL_CURRENT_INDEX, GL_CURRENT_TEXTURE_COORDS,
                GL_CURRENT_NORMAL, GL_CURRENT_FOG_COORD, GL_CURRENT_RASTER_POSITION,
                GL_CURRENT_RASTER_DISTANCE, GL_CURRENT_RASTER_COLOR, CURRENT_RASTER_SECONDARY_COLOR,
                GL_CURRENT_RASTER_TEXTURE_COORDS, GL_CURRENT_RASTER_POSITION_VALID, GL_EDGE_FLAG}},
    {GL_VIEWPORT_BIT, .values = {GL_VIEWPORT, GL_DEPTH_RANGE}},
    {GL_TRANSFORM_BIT, .flags = {GL_NORMALIZE, GL_RESCALE_NORMAL, GL_CLIP_PLANE0, GL_CLIP_PLANE5},
     .values = {GL_MATRIX_MODE}},
    {GL_FOG_BIT, .flags = {GL_FOG, GL_COLOR_SUM},
     .values = {GL_FOG_COLOR, GL_FOG_INDEX, GL_FOG_DENSITY, GL_FOG_START, GL_FOG_END, GL_FOG_MODE,
                GL_FOG_COORD_SRC}},
    {GL_LIGHTING_BIT, .flags = {GL_LIGHTING, GL_COLOR_MATERIAL, GL_LIGHT0, GL_LIGHT7},
     .values = {GL_SHADE_MODEL, GL_COLOR_MATERIAL_PARAMETER, GL_COLOR_MATERIAL_FACE, GL_LIGHT_MODEL_AMBIENT,
                GL_LIGHT_MODEL_LOCAL_VIEWER, GL_LIGHT_MODEL_TWO_SIDE, GL_LIGHT_MODEL_COLOR_CONTROL}},
    {GL_POINT_BIT, .flags = {GL_POINT_SMOOTH, GL_POINT_SPRITE_ARB},
     .values = {GL_POINT_SIZE, GL_POINT_SIZE_MIN, GL_POINT_SIZE_MAX, GL_POINT_FADE_THRESHOLD_SIZE,
                GL_POINT_DISTANCE_ATTENUATION}},
    {GL_LINE_BIT, .flags = {GL_LINE_SMOOTH, GL_LINE_STIPPLE},
     .values = {GL_LINE_WIDTH, GL_LINE_STIPPLE_PATTERN, GL_LINE_STIPPLE_REPEAT}},
    {GL_POLYGON_BIT,
     .flags = {GL_CULL_FACE, GL_POLYGON_SMOOTH, GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE,
               GL_POLYGON_OFFSET_FILL, GL_POLYGON_STIPPLE},
     .values = {GL_CULL_FACE_MODE, GL_FRONT_FACE, GL_POLYGON_MODE, GL_POLYGON_OFFSET_FACTOR,
                GL_POLYGON_OFFSET_UNITS}},
    {GL_MULTISAMPLE_BIT,
     .flags = {GL_MULTISAMPLE, GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SAMPLE_ALPHA_TO_ONE, GL_SAMPLE_COVERAGE},
     .values = {GL_SAMPLE_COVERAGE_VALUE, GL_SAMPLE_COVERAGE_INVERT}},
    {GL_TEXTURE_BIT,
     .flags = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_GEN_S,
               GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R, GL_TEXTURE_GEN_Q},
     .values = {GL_TEXTURE_BINDING_1D, GL_TEXTURE_BINDING_2D, GL_TEXTURE_BINDING_3D,
                GL_TEXTURE_BINDING_CUBE_MAP}},
    {GL_SCISSOR_BIT, .flags = {GL_SCISSOR_TEST}, .values = {GL_SCISSOR_BOX}},
    {GL_COLOR_BUFFER_BIT, .flags = {GL_ALPHA_TEST, GL_BLEND, GL_DITHER, GL_INDEX_LOGIC_OP, GL_COLOR_LOGIC_OP},
     .values = {GL_ALPHA_TEST_FUNC, GL_ALPHA_TEST_REF, GL_BLEND_SRC, GL_BLEND_DST, GL_BLEND_SRC_RGB,
                GL_BLEND_SRC_ALPHA, GL_BLEND_DST_RGB, GL_BLEND_DST_ALPHA, GL_BLEND_EQUATION, GL_BLEND_COLOR,
                GL_LOGIC_OP_MODE, GL_DRAW_BUFFER, GL_INDEX_WRITEMASK, GL_COLOR_WRITEMASK,
                GL_COLOR_CLEAR_VALUE, GL_INDEX_CLEAR_VALUE}},
    {GL_STENCIL_BUFFER_BIT, .flags = {GL_STENCIL_TEST},
     .values = {GL_STENCIL_FUNC, GL_STENCIL_VALUE_MASK, GL_STENCIL_REF, GL_STENCIL_FAIL,
                GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_PASS_DEPTH_PASS, GL_STENCIL_WRITEMASK,
                GL_STENCIL_CLEAR_VALUE}},
    {GL_DEPTH_BUFFER_BIT, .flags = {GL_DEPTH_TEST},
     .values = {GL_DEPTH_FUNC, GL_DEPTH_WRITEMASK, GL_DEPTH_CLEAR_VALUE}},
    {GL_ACCUM_BUFFER_BIT, .values = {GL_ACCUM_CLEAR_VALUE}},
    {GL_PIXEL_MODE_BIT,
     .values = {GL_MAP_COLOR, GL_MAP_STENCIL, GL_INDEX_SHIFT, GL_INDEX_OFFSET, GL_RED_SCALE, GL_GREEN_SCALE,
                GL_BLUE_SCALE, GL_ALPHA_SCALE, GL_DEPTH_SCALE, GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS,
                GL_ALPHA_BIAS, GL_DEPTH_BIAS, GL_ZOOM_X, GL_ZOOM_Y, GL_READ_BUFFER}},
    {GL_EVAL_BIT,
     .flags = {GL_AUTO_NORMAL, GL_MAP1_COLOR_4, GL_MAP1_INDEX, GL_MAP1_NORMAL, GL_MAP1_TEXTURE_COORD_1,
               GL_MAP1_TEXTURE_COORD_2, GL_MAP1_TEXTURE_COORD_3, GL_MAP1_TEXTURE_COORD_4, GL_MAP1_VERTEX_3,
               GL_MAP1_VERTEX_4, GL_MAP2_COLOR_4, GL_MAP2_INDEX, GL_MAP2_NORMAL, GL_MAP2_TEXTURE_COORD_1,
               GL_MAP2_TEXTURE_COORD_2, GL_MAP2_TEXTURE_COORD_3, GL_MAP2_TEXTURE_COORD_4, GL_MAP2_VERTEX_3,
               GL_MAP2_VERTEX_4},
     .values = {GL_MAP1_GRID_DOMAIN, GL_MAP2_GRID_DOMAIN, GL_MAP1_GRID_SEGMENTS, GL_MAP2_GRID_SEGMENTS}},
    {GL_HINT_BIT,
     .values = {GL_PERSPECTIVE_CORRECTION_HINT, GL_POINT_SMOOTH_HINT, GL_LINE_SMOOTH_HINT,
                GL_POLYGON_SMOOTH_HINT, GL_FOG_HINT, GL_GENERATE_MIPMAP_HINT, GL_TEXTURE_COMPRESSION_HINT}},
    {GL_LIST_BIT, .values = {GL_LIST_BASE}},
    {.bit = GL_ENABLE_BIT},
    {.bit = GL_POLYGON_STIPPLE_BIT},
    {GL_CLIENT_PIXEL_STORE_BIT, true,
     .values = {GL_UNPACK_SWAP_BYTES, GL_UNPACK_LSB_FIRST, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_IMAGES,
                GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_ALIGNMENT,
                GL_PACK_SWAP_BYTES, GL_PACK_LSB_FIRST, GL_PACK_IMAGE_HEIGHT, GL_PACK_SKIP_IMAGES,
                GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS, GL_PACK_ALIGNMENT}},
    {GL_CLIENT_VERTEX_ARRAY_BIT,
     true,
     {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_FOG_COORD_ARRAY, GL_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY,
      GL_INDEX_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_EDGE_FLAG_ARRAY},
     {GL_VERTEX_ARRAY_SIZE,
      GL_VERTEX_ARRAY_TYPE,
      GL_VERTEX_ARRAY_STRIDE,
      GL_NORMAL_ARRAY_TYPE,
      GL_NORMAL_ARRAY_STRIDE,
      GL_FOG_COORD_ARRAY_TYPE,
      GL_FOG_COORD_ARRAY_STRIDE,
      GL_COLOR_ARRAY_SIZE,
      GL_COLOR_ARRAY_TYPE,
      GL_COLOR_ARRAY_STRIDE,
      GL_SECONDARY_COLOR_ARRAY_TYPE,
      GL_SECONDARY_COLOR_ARRAY_STRIDE,
      GL_INDEX_ARRAY_TYPE,
      GL_INDEX_ARRAY_STRIDE,
      GL_TEXTURE_COORD_ARRAY_SIZE,
      GL_TEXTURE_COORD_ARRAY_TYPE,
      GL_TEXTURE_COORD_ARRAY_STRIDE,
      GL_EDGE_FLAG_ARRAY_STRIDE,
      GL_ARRAY_BUFFER_BINDING,
      GL_VERTEX_ARRAY_BUFFER_BINDING,
      GL_NORMAL_ARRAY_BUFFER_BINDING,
      GL_COLOR_ARRAY_BUFFER_BINDING,
      GL_INDEX_ARRAY_BUFFER_BINDING,
      GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING,
      GL_EDGE_FLAG_ARRAY_BUFFER_BINDING,
      GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING,
      GL_FOG_COORD_ARRAY_BUFFER_BINDING,
      GL_ELEMENT_ARRAY_BUFFER_BINDING}},
    /* In no group. */
    {0, .values = {GL_MODELVIEW_MATRIX, GL_TRANSPOSE_MODELVIEW_MATRIX, GL_MODELVIEW_STACK_DEPTH,
                   GL_PIXEL_MAP_R_TO_R_SIZE, GL_SELECTION_BUFFER_SIZE, GL_FEEDBACK_BUFFER_SIZE,
                   GL_FEEDBACK_BUFFER_TYPE}},
};

static const GLfloat halves[4] = {0.5F, 0.5F, 0.5F, 0.5F};

static void change_geometry(void)
{
    glColor4fv(halves);
    glSecondaryColor3fv(halves);
    glIndexi(5);
    glTexCoord4fv(halves);
    glNormal3fv(halves);
    glFogCoordf(3);
    glEdgeFlag(GL_FALSE);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glWindowPos2i(1, 2);
    glRasterPos2i(9, 9);
    glViewport(1, 2, 3, 4);
    glDepthRange(0.5, 1);
    glPushMatrix();
    glTranslatef(1, 2, 3);
    glClipPlane(GL_CLIP_PLANE5, (const GLdouble[]){1, 0, 0, 0});
    glMatrixMode(GL_TEXTURE);
    glShadeModel(GL_FLAT);
    glColorMaterial(GL_BACK, GL_SPECULAR);
    glMaterialf(GL_BACK, GL_SHININESS, 7);
    glLightf(GL_LIGHT7, GL_SPOT_EXPONENT, 7);
    for (GLenum name = GL_LIGHT_MODEL_LOCAL_VIEWER; name <= GL_LIGHT_MODEL_AMBIENT; name++)
        glLightModelfv(name, halves);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glMapGrid1f(2, 3, 4);
    glMapGrid2f(2, 3, 4, 5, 6, 7);
    glListBase(4);
    glSelectBuffer(1, (GLuint *)feedback);
    glFeedbackBuffer(1, GL_3D, feedback);
}

static void change_rasterization(void)
{
    static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP};
    glPointSize(2);
    for (GLenum name = GL_POINT_SIZE_MIN; name <= GL_POINT_DISTANCE_ATTENUATION; name++)
        glPointParameterfv(name, halves);
    glLineWidth(2);
    glLineStipple(2, 3);
    glCullFace(GL_FRONT);
    glFrontFace(GL_CW);
    glPolygonMode(GL_BACK, GL_LINE);
    glPolygonOffset(1, 2);
    glPolygonStipple((const GLubyte[128]){0});
    glSampleCoverage(0.5F, GL_TRUE);
    for (GLuint i = 0; i < COUNT_OF(targets); i++)
        glBindTexture(targets[i], i + 1);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glTexEnvi(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, GL_TRUE);
    for (GLenum name = GL_FOG_INDEX; name <= GL_FOG_COLOR; name++)
        glFogfv(name, name == GL_FOG_MODE ? &(GLfloat){GL_LINEAR} : halves);
}

static void change_fragment_operations(void)
{
    glScissor(1, 2, 3, 4);
    glAlphaFunc(GL_LESS, 0.5F);
    glStencilFunc(GL_LESS, 1, 2);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    glStencilMask(3);
    glClearStencil(4);
    glDepthFunc(GL_EQUAL);
    glDepthMask(GL_FALSE);
    glClearDepth(0.5);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    glBlendEquation(GL_MAX);
    glBlendColor(1, 1, 1, 1);
    glLogicOp(GL_XOR);
    glDrawBuffer(GL_FRONT);
    glIndexMask(1);
    glColorMask(1, 0, 1, 1);
    glClearColor(1, 1, 1, 1);
    glClearIndex(2);
    glClearAccum(1, 1, 1, 1);
    glPixelZoom(2, 2);
    glReadBuffer(GL_FRONT);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 2, halves);
}

static void change_arrays(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glVertexPointer(2, GL_DOUBLE, 64, NULL);
    glNormalPointer(GL_DOUBLE, 64, NULL);
    glFogCoordPointer(GL_DOUBLE, 64, NULL);
    glColorPointer(3, GL_DOUBLE, 64, NULL);
    glSecondaryColorPointer(3, GL_DOUBLE, 64, NULL);
    glIndexPointer(GL_DOUBLE, 64, NULL);
    glTexCoordPointer(2, GL_DOUBLE, 64, NULL);
    glEdgeFlagPointer(64, NULL);
}

/* Changes a group's flags, and those of its values that are hints or pixel settings. */
static void change_named_state(const struct group *group)
{
    for (const GLenum *flag = group->flags; *flag; flag++)
        (group->is_client ? glEnableClientState : glIsEnabled(*flag) ? glDisable : glEnable)(*flag);
    for (const GLenum *name = group->values; *name; name++) {
        if (group->bit == GL_HINT_BIT)
            glHint(*name, GL_NICEST);
        else if (group->is_client && group->bit == GL_CLIENT_PIXEL_STORE_BIT)
            glPixelStorei(*name, 2);
        else if (group->bit == GL_PIXEL_MODE_BIT && *name != GL_READ_BUFFER && *name - GL_ZOOM_X > 1)
            glPixelTransferi(*name, 2);
    }
}

static void change_and_pop(const struct group *popped)
{
    (popped->is_client ? glPushClientAttrib : glPushAttrib)(popped->bit);
    change_geometry();
    change_rasterization();
    change_fragment_operations();
    change_arrays();
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        change_named_state(&groups[i]);
    (popped->is_client ? glPopClientAttrib : glPopAttrib)();
    assert_error(GL_NO_ERROR);
}

static void assert_initial(fixpipe_context *untouched, const GLenum *names, bool expected, GLbitfield popped)
{
    fixpipe_context *changed = fixpipe_current_context();
    for (; *names; names++) {
        GLdouble values[2][16] = {0};
        for (int i = 0; i < 2; i++) {
            fixpipe_make_current(i ? changed : untouched);
            glGetDoublev(*names, values[i]);
            assert_error(GL_NO_ERROR);
        }
        if ((memcmp(values[0], values[1], sizeof values[0]) == 0) != expected)
            fail_msg("a pop of 0x%X %s 0x%04X", popped, expected ? "leaves" : "restores", *names);
    }
}

/* Looks at state that has its own query, such as glGetLight, and returns the groups where it has its initial
 * value. */
static GLbitfield groups_of_initial_objects(void)
{
    GLdouble plane[4];
    GLint shininess = 0, exponent = 0, generation = 0, environment = 0, replaces = 0;
    GLubyte stipple[128] = {0};
    glGetClipPlane(GL_CLIP_PLANE5, plane);
    glGetMaterialiv(GL_BACK, GL_SHININESS, &shininess);
    glGetLightiv(GL_LIGHT7, GL_SPOT_EXPONENT, &exponent);
    glGetTexGeniv(GL_T, GL_TEXTURE_GEN_MODE, &generation);
    glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &environment);
    glGetTexEnviv(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, &replaces);
    for (GLenum name = GL_PACK_ROW_LENGTH; name <= GL_PACK_SKIP_PIXELS; name++)
        glPixelStorei(name, 0);
    glGetPolygonStipple(stipple);
    assert_int_equal(shininess, exponent);
    assert_int_equal(generation == GL_EYE_LINEAR, environment == GL_MODULATE);
    return (plane[0] ? 0 : GL_TRANSFORM_BIT) | (exponent ? 0 : GL_LIGHTING_BIT) |
           (replaces ? 0 : GL_POINT_BIT) | (environment == GL_ADD ? 0 : GL_TEXTURE_BIT) |
           (stipple[0] ? GL_POLYGON_STIPPLE_BIT : 0);
}

static void each_group_holds_its_own_state_and_no_other(void **state)
{
    (void)state;
    const GLbitfield with_objects =
        GL_TRANSFORM_BIT | GL_LIGHTING_BIT | GL_POINT_BIT | GL_TEXTURE_BIT | GL_POLYGON_STIPPLE_BIT;
    fixpipe_context *untouched = fixpipe_create_context(NULL);
    for (const struct group *popped = groups; popped < groups + COUNT_OF(groups); popped++) {
        const GLbitfield server_bit = popped->is_client ? 0 : popped->bit;
        fixpipe_make_current(fixpipe_create_context(NULL));
        change_and_pop(popped);
        for (const struct group *group = groups; group < groups + COUNT_OF(groups); group++) {
            const bool has_enables = server_bit == GL_ENABLE_BIT && !group->is_client;
            assert_initial(untouched, group->values, group == popped && group->bit, popped->bit);
            assert_initial(untouched, group->flags, group == popped || has_enables, popped->bit);
        }
        assert_int_equal(groups_of_initial_objects(), server_bit & with_objects);
        fixpipe_destroy_context(fixpipe_current_context());
    }
    fixpipe_destroy_context(untouched);
}

static void the_active_units_are_in_their_groups(void **state)
{
    (void)state;
    glPushAttrib(GL_TEXTURE_BIT);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glActiveTexture(GL_TEXTURE3);
    glClientActiveTexture(GL_TEXTURE2);
    glPopAttrib();
    assert_state(GL_ACTIVE_TEXTURE, GL_TEXTURE0);
    assert_state(GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE2);
    glPopClientAttrib();
    assert_state(GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE0);
}

static void limits_reach_the_specifications_minimum(void **state)
{
    static const struct {
        GLenum name;
        double least;
    } limits[] = {{GL_MAX_LIGHTS, 8},
                  {GL_MAX_CLIP_PLANES, 6},
                  {GL_MAX_MODELVIEW_STACK_DEPTH, 32},
                  {GL_MAX_PROJECTION_STACK_DEPTH, 2},
                  {GL_MAX_TEXTURE_STACK_DEPTH, 2},
                  {GL_SUBPIXEL_BITS, 4},
                  {GL_MAX_3D_TEXTURE_SIZE, 16},
                  {GL_MAX_TEXTURE_SIZE, 64},
                  {GL_MAX_TEXTURE_LOD_BIAS, 2},
                  {GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16},
                  {GL_MAX_PIXEL_MAP_TABLE, 32},
                  {GL_MAX_NAME_STACK_DEPTH, 64},
                  {GL_MAX_LIST_NESTING, 64},
                  {GL_MAX_EVAL_ORDER, 8},
                  {GL_MAX_ATTRIB_STACK_DEPTH, 16},
                  {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 16},
                  {GL_MAX_TEXTURE_UNITS, 2}};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(limits); i++)
        assert_true(get_number(limits[i].name) >= limits[i].least);
}

int run_state_tables_tests(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_group_holds_its_own_state_and_no_other),
                                       GL_TEST(the_active_units_are_in_their_groups),
                                       GL_TEST(limits_reach_the_specifications_minimum)};
    return cmocka_run_group_tests_name("state_tables", tests, NULL, NULL);
}
