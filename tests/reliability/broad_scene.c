#include "reliability/broad_scene.h"

#include "support/require.h"

#include <GL/glu.h>
#include <errno.h>
#include <stdio.h>
#include <unistd.h>

enum { SIDE = 32, GRID = 24, VERTICES = GRID * GRID, INDICES = 6 * (GRID - 1) * (GRID - 1), VALUES = 4096 };

static const GLubyte image[6 * 6 * 6 * 4] = {200, 10, 90, 255, 3, 140, 77, 128, 55, 66};

static void note_failure(scene_result *result, bool has_failed)
{
    const GLenum error = glGetError();
    if (!result->error)
        result->error = error ? error : has_failed ? GL_OUT_OF_MEMORY : GL_NO_ERROR;
}

static void draw_shape(GLenum mode)
{
    glBegin(mode);
    for (int i = 0; i < 6; i++) {
        glColor3f((float)i / 6, 1, 0.5F);
        glTexCoord2i(i / 2, i % 2);
        glVertex3f((float)i / 2 - 1.25F, (float)(i % 2) - 0.5F, (float)(i % 3) / 4);
    }
    glEnd();
}

static void sum_feedback(scene_result *result, GLuint list)
{
    GLfloat values[VALUES];
    glFeedbackBuffer(VALUES, GL_3D_COLOR, values);
    glRenderMode(GL_FEEDBACK);
    glCallList(list);
    const GLint count = glRenderMode(GL_RENDER);
    for (GLint i = 0; i < (count < 0 ? VALUES : count); i++)
        result->sum += values[i];
}

static void use_lists(scene_result *result)
{
    static const GLfloat corners[4][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 1}};
    const GLuint list = glGenLists(40);
    if (!list)
        return;
    GLUquadric *quadric = gluNewQuadric();
    note_failure(result, !quadric);
    glEnable(GL_LIGHTING);
    glNewList(list + 1, GL_COMPILE);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, corners[0]);
    glEnable(GL_MAP2_VERTEX_3);
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    glDisable(GL_MAP2_VERTEX_3);
    glBitmap(8, 4, 0, 0, 0, 0, image);
    if (quadric)
        gluSphere(quadric, 0.5, 6, 4);
    glEndList();
    glNewList(list, GL_COMPILE_AND_EXECUTE);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++)
        draw_shape(mode);
    glCallLists(1, GL_UNSIGNED_INT, &(GLuint){list + 1});
    glPopAttrib();
    glEndList();
    sum_feedback(result, list);

    GLuint hits[8];
    glSelectBuffer(8, hits);
    glRenderMode(GL_SELECT);
    glPushName(1);
    glCallList(list);
    result->sum += glRenderMode(GL_RENDER);
    glDisable(GL_LIGHTING);
    gluDeleteQuadric(quadric);
    glDeleteLists(list, 40);
}

static void use_buffers(scene_result *result)
{
    static const int offsets[6] = {0, 1, GRID, GRID, 1, GRID + 1};
    GLfloat vertices[VERTICES][2];
    GLushort indices[INDICES];
    for (int row = 0; row < GRID; row++)
        for (int column = 0; column < GRID; column++) {
            vertices[row * GRID + column][0] = (float)column / 10 - 1.1F;
            vertices[row * GRID + column][1] = (float)row / 10 - 1.1F;
        }
    for (int i = 0; i < INDICES; i++)
        indices[i] = (GLushort)(i / 6 / (GRID - 1) * GRID + i / 6 % (GRID - 1) + offsets[i % 6]);
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
    glInterleavedArrays(GL_V2F, 0, NULL);
    glDrawElements(GL_TRIANGLES, INDICES, GL_UNSIGNED_SHORT, indices);
    const GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE_AND_EXECUTE);
    glDrawElements(GL_TRIANGLES, INDICES, GL_UNSIGNED_SHORT, indices);
    glEndList();
    sum_feedback(result, list);
    glDeleteLists(list, 1);
    glDisableClientState(GL_VERTEX_ARRAY);
    glPopClientAttrib();
    glDeleteBuffers(1, &buffer);
}

static void sum_texels(scene_result *result, GLenum target, GLint level)
{
    GLubyte texels[8 * 8 * 8 * 4] = {0};
    glGetTexImage(target, level, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    for (size_t i = 0; i < sizeof texels; i++)
        result->sum += texels[i];
}

static void draw_textured(GLenum target)
{
    glEnable(target);
    draw_shape(GL_TRIANGLE_STRIP);
    glDisable(target);
}

static void use_textures(scene_result *result)
{
    GLuint names[3] = {0};
    glGenTextures(3, names);
    glBindTexture(GL_TEXTURE_2D, names[0]);
    note_failure(result, gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, 5, 6, GL_RGBA, GL_UNSIGNED_BYTE, image));
    draw_textured(GL_TEXTURE_2D);
    sum_texels(result, GL_TEXTURE_2D, 1);

    glBindTexture(GL_TEXTURE_3D, names[1]);
    glTexParameteri(GL_TEXTURE_3D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 6, 6, 6, 1, GL_RGBA, GL_UNSIGNED_BYTE, image);
    draw_textured(GL_TEXTURE_3D);
    sum_texels(result, GL_TEXTURE_3D, 1);

    glBindTexture(GL_TEXTURE_CUBE_MAP, names[2]);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    for (GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X; face <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z; face++)
        glTexImage2D(face, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    draw_textured(GL_TEXTURE_CUBE_MAP);
    glDeleteTextures(3, names);
}

static void copy_to_textures(scene_result *result)
{
    static const GLenum formats[] = {GL_RGBA, GL_LUMINANCE, GL_DEPTH_COMPONENT};
    GLuint name = 0;
    GLfloat texels[4 * 4 * 4];
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    for (int i = 0; i < 3; i++) {
        glCopyTexImage2D(GL_TEXTURE_2D, 0, formats[i], 0, 0, 4, 4, 0);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 8, 8, 2, 2);
        draw_textured(GL_TEXTURE_2D);
        glGetTexImage(GL_TEXTURE_2D, 0, formats[i], GL_FLOAT, texels);
    }
    glDeleteTextures(1, &name);
    result->sum += glIsTexture(name);
}

/* The last texture is large enough for its copy on the CPU to be dropped, and fetched again. */
static void use_formats(scene_result *result)
{
    static const GLenum formats[] = {GL_RGBA16, GL_RG16F, GL_COMPRESSED_RGB,
                                     GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    GLuint names[2] = {0};
    GLubyte blocks[4 * 16] = {0};
    glGenTextures(2, names);
    glBindTexture(GL_TEXTURE_2D, names[0]);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)formats[i], 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
        sum_texels(result, GL_TEXTURE_2D, 1);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 0, 0, 4, 4);
        draw_textured(GL_TEXTURE_2D);
    }
    const GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE_AND_EXECUTE);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, 8, 8, 0, sizeof blocks, NULL);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, 16, image);
    glEndList();
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, blocks);
    result->sum += blocks[0];
    glDeleteLists(list, 1);

    glBindTexture(GL_TEXTURE_RECTANGLE_ARB, names[1]);
    glTexImage2D(GL_TEXTURE_RECTANGLE_ARB, 0, GL_RGBA, 256, 256, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    for (int i = 0; i < 2; i++) {
        glTexSubImage2D(GL_TEXTURE_RECTANGLE_ARB, 0, 0, 0, 4, 4, GL_RG, GL_HALF_FLOAT_ARB, image);
        draw_textured(GL_TEXTURE_RECTANGLE_ARB);
    }
    glDeleteTextures(2, names);
}

/* Level 0 is attached as it is, level 1 through a copy on the host, and level 5 through one on the CPU. */
static void use_framebuffers(scene_result *result)
{
    static const GLint levels[] = {0, 1, 5};
    GLuint framebuffers[2] = {0}, renderbuffer = 0, texture = 0;
    GLubyte texels[4 * 4 * 4];
    glGenFramebuffers(2, framebuffers);
    glGenRenderbuffers(1, &renderbuffer);
    glGenTextures(1, &texture);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[0]);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGB, 4, 4);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    draw_shape(GL_TRIANGLES);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffers[1]);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glTexImage2D(GL_TEXTURE_2D, 5, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    for (int i = 0; i < 3; i++) {
        glFramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, levels[i]);
        glBlitFramebuffer(0, 0, 2, 2, 1, 1, 3, 3, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glGenerateMipmap(GL_TEXTURE_2D);
        glGetTexImage(GL_TEXTURE_2D, levels[i], GL_RGBA, GL_UNSIGNED_BYTE, texels);
    }
    result->sum += glCheckFramebufferStatus(GL_FRAMEBUFFER);
    glDeleteFramebuffers(2, framebuffers);
    glDeleteRenderbuffers(1, &renderbuffer);
    glDeleteTextures(1, &texture);
}

static void use_pixels(scene_result *result)
{
    static const GLenum formats[] = {GL_RGBA, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX};
    GLfloat map[2] = {1, 0.25F};
    GLubyte read[4 * 4 * 4];
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 2, map);
    glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, map);
    result->sum += map[1];
    glWindowPos2i(2, 2);
    glBitmap(8, 8, 0, 0, 1, 0, image);
    for (int i = 0; i < 6; i++) {
        glPixelTransferi(GL_MAP_COLOR, i < 3);
        glDrawPixels(4, 4, formats[i % 3], GL_UNSIGNED_BYTE, image);
        glCopyPixels(8, 8, 4, 4, GL_COLOR + i % 3);
        glReadPixels(0, 0, 4, 4, formats[i % 3], GL_UNSIGNED_BYTE, read);
    }
    glClear(GL_COLOR_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    glAccum(GL_ACCUM, 0.5F);
    glAccum(GL_RETURN, 1);
}

static void use_fragments(scene_result *result)
{
    static const GLenum features[] = {GL_POINT_SMOOTH,    GL_LINE_STIPPLE,   GL_LINE_SMOOTH,
                                      GL_POLYGON_STIPPLE, GL_COLOR_LOGIC_OP, GL_FOG};
    GLuint query = 0;
    GLuint samples = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glPolygonStipple(image);
    glLogicOp(GL_XOR);
    glLineWidth(3);
    for (size_t i = 0; i < sizeof features / sizeof *features; i++) {
        glEnable(features[i]);
        draw_shape(i == 0 ? GL_POINTS : i < 3 ? GL_LINE_LOOP : GL_QUAD_STRIP);
        glDisable(features[i]);
    }
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    result->sum += glIsQuery(query);
    glDeleteQueries(1, &query);
}

/* For calls that fail with errno. */
static void note_call(scene_result *result, bool has_succeeded)
{
    FP_REQUIRE(has_succeeded || errno == ENOMEM);
    note_failure(result, !has_succeeded);
}

static void use_sorter(scene_result *result)
{
    static const float crossing[] = {-1, -1, -1, 1, -1, 1, 0, 1, 0, -1, -1, 1, 1, -1, -1, 0, 1, 0};
    float mvp[16];
    fixpipe_get_mvp(mvp);
    for (int method = FIXPIPE_SORT_NEWELL; method <= FIXPIPE_SORT_BARYCENTER; method++) {
        fixpipe_sorted sorted = {0};
        fixpipe_sorter *sorter =
            fixpipe_create_sorter(&(fixpipe_polygons){.count = 2, .vertices = crossing}, method);
        note_call(result, sorter && fixpipe_sort(sorter, mvp, FIXPIPE_BACK_TO_FRONT, &sorted));
        result->sum += (double)sorted.count;
        fixpipe_destroy_sorter(sorter);
    }
}

static void record_figure(scene_result *result)
{
    char path[100];
    (void)snprintf(path, sizeof path, P_tmpdir "/fixpipe-%d-%p.svg", (int)getpid(), (void *)result);
    const bool has_begun = fixpipe_begin_svg(&(fixpipe_svg_options){.color_step = 64});
    note_call(result, has_begun);
    if (!has_begun)
        return;
    glEnable(GL_DEPTH_TEST);
    draw_shape(GL_TRIANGLE_FAN);
    draw_shape(GL_LINE_STRIP);
    draw_shape(GL_POINTS);
    glDisable(GL_DEPTH_TEST);
    const bool is_written = fixpipe_end_svg(path);
    note_call(result, is_written);
    FP_REQUIRE(is_written == (remove(path) == 0));
}

static void attach_shader(scene_result *result, GLuint program, GLenum type, const char *source)
{
    const GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    note_failure(result, false);
}

static void use_shaders(scene_result *result)
{
    const GLuint program = glCreateProgram();
    attach_shader(result, program, GL_FRAGMENT_SHADER,
                  "uniform vec4 tint; void main() { gl_FragColor = tint; }");
    glBindAttribLocation(program, 1, "weight");
    glLinkProgram(program);
    glUseProgram(program);
    GLfloat tint[4] = {0.25F, 0.5F, 0.75F, 1};
    glUniform4fv(glGetUniformLocation(program, "tint"), 1, tint);
    glGetUniformfv(program, glGetUniformLocation(program, "tint"), tint);
    result->sum += tint[2];
    draw_shape(GL_TRIANGLES);
    glUseProgram(0);
    glDeleteProgram(program);
}

static void add_part(scene_result *result, int part)
{
    static void (*const parts[SCENE_PARTS])(scene_result *) = {
        use_lists,     use_buffers, use_textures,  copy_to_textures, use_framebuffers, use_pixels,
        use_fragments, use_sorter,  record_figure, use_formats,      use_shaders};
    glViewport(0, 0, SIDE, SIDE);
    glColor3f(1, 1, 1);
    glWindowPos2i(0, 0);
    parts[part](result);
    fixpipe_flush();
    note_failure(result, false);
}

scene_result draw_scene_part(int part)
{
    scene_result result = {0};
    add_part(&result, part);
    return result;
}

scene_result draw_broad_scene(void)
{
    scene_result result = {0};
    for (int part = 0; part < SCENE_PARTS; part++)
        add_part(&result, part);
    return result;
}
