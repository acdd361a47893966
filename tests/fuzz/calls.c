/* Sequences of GL calls, in two contexts that share objects. Beside single calls, the input can ask for moves
 * that chance would rarely assemble: a whole primitive, a complete texture, a change of host. */
#define GL_GLEXT_PROTOTYPES
#include "fuzz/caller.h"
#include "fuzz/choices.h"
#include "fuzz/targets.h"
#include "gl/context/context.h"
#include "support/mock_host.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct session {
    fp_caller caller;
    fixpipe_context *contexts[2];
    fixpipe_loader loader;
} session;

static bool gate_has(unsigned bit)
{
    return fixpipe_current_context()->gate & bit;
}

static void call_each(session *s, const char *const *names)
{
    for (; *names; names++)
        fp_call_named(&s->caller, *names);
}

#define CALL(s, ...) call_each(s, (const char *const[]){__VA_ARGS__, NULL})

/* For calls with fixed arguments, which cost little. */
#define STARVED(s, calls) (fp_starve(&(s)->caller), (calls), fp_stop_starving(&(s)->caller))

static void draw_primitive(session *s)
{
    static const char *const between[] = {"glColor4f",         "glNormal3f",        "glTexCoord2f",
                                          "glEdgeFlag",        "glFogCoordf",       "glMaterialfv",
                                          "glEvalCoord2f",     "glArrayElement",    "glVertex4f",
                                          "glMultiTexCoord4f", "glSecondaryColor3f"};
    fp_input *input = &s->caller.input;
    CALL(s, "glBegin");
    /* The same few vertices over and over fill a batch from little input. */
    const unsigned count = 1 + fp_take_below(input, 8);
    const unsigned repeats = fp_take_one_in(input, 16) ? fp_take_byte(input) : 0;
    const fp_input start = *input;
    for (unsigned repeat = 0; repeat <= repeats; repeat++) {
        *input = start;
        for (unsigned i = 0; i < count; i++) {
            const unsigned extra = fp_take_below(input, 3 * FP_COUNT_OF(between));
            if (extra < FP_COUNT_OF(between))
                CALL(s, between[extra]);
            CALL(s, "glVertex3f");
        }
    }
    CALL(s, "glEnd");
}

static void use_texture(session *s)
{
    static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP,
                                     GL_TEXTURE_RECTANGLE_ARB};
    static const GLenum formats[] = {
        GL_RGBA, GL_LUMINANCE,   GL_ALPHA, GL_DEPTH_COMPONENT, GL_DEPTH24_STENCIL8_EXT,         GL_RGB5,
        GL_RG16, GL_RGBA16F_ARB, GL_SRGB8, GL_COMPRESSED_RGB,  GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    fp_input *input = &s->caller.input;
    const GLenum target = targets[fp_take_below(input, FP_COUNT_OF(targets))];
    const GLint internal = (GLint)formats[fp_take_below(input, FP_COUNT_OF(formats))];
    const GLenum format =
        internal == GL_DEPTH_COMPONENT || internal == GL_DEPTH24_STENCIL8_EXT ? GL_DEPTH_COMPONENT : GL_RGBA;
    const GLint border = fp_take_one_in(input, 4);
    const GLsizei side = 1 + (GLsizei)fp_take_below(input, 9) + 2 * border;
    fp_starve(&s->caller);
    glEnable(target);
    glTexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
    if (target == GL_TEXTURE_1D)
        glTexImage1D(target, 0, internal, side, border, format, GL_FLOAT, NULL);
    if (target == GL_TEXTURE_2D || target == GL_TEXTURE_RECTANGLE_ARB)
        glTexImage2D(target, 0, internal, side, side + 1, border, format, GL_FLOAT, NULL);
    if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, internal, side, side, side + 1, border, format, GL_FLOAT, NULL);
    for (GLenum face = 0; target == GL_TEXTURE_CUBE_MAP && face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, internal, side, side, border, format, GL_FLOAT,
                     NULL);
    /* Random arguments would seldom agree on the size of the blocks. */
    if (target == GL_TEXTURE_2D && internal == GL_COMPRESSED_RGBA_S3TC_DXT5_EXT) {
        GLubyte block[16];
        memset(block, (int)fp_take_byte(input), sizeof block);
        glCompressedTexSubImage2D(target, 0, side / 8 * 4, 0, side < 4 ? side : 4, side < 3 ? side + 1 : 4,
                                  (GLenum)internal, sizeof block, block);
    }
    fp_stop_starving(&s->caller);
}

/* Textures of every kind and level, which use_texture may then define again. */
static void use_framebuffer(session *s)
{
    fp_input *input = &s->caller.input;
    const GLuint name = 1 + fp_take_below(input, 3);
    const bool is_cube = name == 3, has_texture = !fp_take_one_in(input, 3);
    const GLenum image = is_cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_Y : GL_TEXTURE_2D;
    const GLint level = (GLint)fp_take_below(input, 2), border = fp_take_one_in(input, 8);
    const GLsizei samples = !has_texture && fp_take_one_in(input, 2), side = 8 + 2 * border;
    fp_starve(&s->caller);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    for (GLuint is_depth = 0; is_depth < 2; is_depth++) {
        glBindRenderbuffer(GL_RENDERBUFFER, 1 + is_depth);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, is_depth ? GL_DEPTH_STENCIL : GL_RGB, 9,
                                         9);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER,
                                  is_depth ? GL_DEPTH_STENCIL_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                  GL_RENDERBUFFER, 1 + is_depth);
    }
    if (has_texture) {
        glBindTexture(is_cube ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D, name);
        glTexImage2D(image, level, GL_RGBA, side, side, border, GL_RGBA, GL_FLOAT, NULL);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, image, name, level);
    }
    fp_stop_starving(&s->caller);
    CALL(s, "glClear", "glGenerateMipmap", "glBindFramebuffer", "glBlitFramebuffer");
}

static void use_arrays(session *s)
{
    if (fp_take_one_in(&s->caller.input, 4))
        CALL(s, "glGenVertexArrays", "glBindVertexArray");
    if (fp_take_one_in(&s->caller.input, 2))
        CALL(s, "glBindBuffer", "glBufferData");
    CALL(s, "glInterleavedArrays", "glDrawElements", "glDrawArrays");
}

static void use_evaluator(session *s)
{
    static const float points[12] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 1};
    STARVED(s, (glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, points), glEnable(GL_MAP2_VERTEX_3),
                glMap1f(GL_MAP1_VERTEX_4, 0, 1, 4, 3, points), glEnable(GL_MAP1_VERTEX_4)));
    CALL(s, "glMapGrid2f", "glEvalMesh2");
}

static void change_render_mode(session *s)
{
    CALL(s, "glFeedbackBuffer", "glSelectBuffer", "glRenderMode", "glPushName");
}

static void change_host(session *s)
{
    const unsigned flags = fp_take_one_in(&s->caller.input, 2) ? FIXPIPE_EXCLUSIVE : 0;
    /* Two contexts on one host are not exclusive. */
    if (!fixpipe_current_context()->device)
        STARVED(s, fixpipe_attach_with(s->loader, s->contexts[1] ? 0 : flags));
    else if (flags)
        STARVED(s, fixpipe_detach());
}

static void change_context(session *s)
{
    if (gate_has(FP_GATE_PRIMITIVE))
        return;
    if (!s->contexts[1]) {
        STARVED(s, (fixpipe_detach(), s->contexts[1] = fixpipe_create_context(s->contexts[0])));
        if (!s->contexts[1])
            return;
        s->contexts[1]->state.features.is_gl21 = s->contexts[0]->state.features.is_gl21;
    }
    STARVED(s, fixpipe_make_current(s->contexts[fixpipe_current_context() == s->contexts[0]]));
    fixpipe_set_debug_callback(fp_note_error, &s->caller);
}

static void record_figure(session *s)
{
    const fixpipe_svg_options options = {FP_MOCK_SIDE, FP_MOCK_SIDE, fp_take_below(&s->caller.input, 3), 64};
    if (!fixpipe_current_context()->figure) {
        STARVED(s, fixpipe_begin_svg(&options));
        return;
    }
    char path[64];
    (void)snprintf(path, sizeof path, P_tmpdir "/fixpipe-fuzz-%d.svg", (int)getpid());
    STARVED(s, fixpipe_end_svg(path));
    (void)remove(path);
}

static void trace_primitive(const size_t *vertices, int count, fixpipe_fate fate, void *user)
{
    (void)user;
    FP_REQUIRE(count >= 1 && count <= 3 && fate <= FIXPIPE_FATE_CULLED);
    for (int i = 0; i < count; i++)
        FP_REQUIRE(vertices[i] < fixpipe_current_context()->tracing.next_serial);
}

static void observe(session *s)
{
    fixpipe_stats stats;
    const unsigned what = fp_take_below(&s->caller.input, 4);
    if (what < 2)
        STARVED(s, fixpipe_set_tracer(what ? &(fixpipe_tracer){.primitive = trace_primitive} : NULL));
    else
        STARVED(s, fixpipe_take_stats(what == 2 ? &stats : NULL));
}

static void run_out_of_memory(session *s)
{
    const unsigned when = 1 + fp_take_below(&s->caller.input, 6);
    if (fp_take_one_in(&s->caller.input, 3))
        fp_mock.errors_until_full = (int)when;
    else
        s->caller.allocations_until_failure = when;
}

static void use_program(session *s)
{
    fp_use_some_program(&s->caller);
}

static void take_step(session *s)
{
    static void (*const moves[])(session *) = {
        draw_primitive, draw_primitive,    draw_primitive,  draw_primitive, draw_primitive,
        draw_primitive, use_texture,       use_texture,     use_arrays,     use_arrays,
        use_evaluator,  change_host,       change_context,  record_figure,  change_render_mode,
        observe,        run_out_of_memory, use_framebuffer, use_program};
    fp_input *input = &s->caller.input;
    const unsigned choice = fp_take_below(input, 7 * FP_COUNT_OF(moves));
    if (choice < FP_COUNT_OF(moves))
        moves[choice](s);
    else
        fp_call_any(&s->caller, fp_take_function(input));
    /* Left to chance, these would stay open, and most calls would only be refused or recorded. */
    if (gate_has(FP_GATE_PRIMITIVE) && fp_take_below(input, 2) == 0)
        CALL(s, "glEnd");
    if (gate_has(FP_GATE_COMPILING) && fp_take_below(input, 8) == 0)
        CALL(s, "glEndList", "glCallList");
}

/* With a host, it first leaves any list and primitive, since only then can it detach. */
static void finish(fixpipe_context *context)
{
    if (!context)
        return;
    FP_REQUIRE(fixpipe_make_current(context));
    if (context->device) {
        glEnd();
        glEndList();
        glEnd();
        fixpipe_detach();
        FP_REQUIRE(!context->device);
    }
    fixpipe_destroy_context(context);
}

void fp_fuzz_calls_on(fp_input input, fixpipe_loader loader)
{
    static session s;
    fp_caller_init(&s.caller, input);
    s.loader = loader;
    s.contexts[0] = fixpipe_create_context(NULL);
    s.contexts[1] = NULL;
    FP_REQUIRE(s.contexts[0] && fixpipe_make_current(s.contexts[0]));
    s.contexts[0]->state.features.is_gl21 = !fp_take_one_in(&s.caller.input, 8);
    fixpipe_set_debug_callback(fp_note_error, &s.caller);
    if (!fp_take_one_in(&s.caller.input, 4))
        change_host(&s);
    glViewport(0, 0, FP_MOCK_SIDE, FP_MOCK_SIDE);

    while (s.caller.input.size > 0 && s.caller.player.steps < FP_SCENE_MAX_STEPS)
        take_step(&s);

    const bool is_second = fixpipe_current_context() == s.contexts[1];
    finish(s.contexts[is_second]);
    finish(s.contexts[!is_second]);
    fp_caller_free(&s.caller);
}

void fp_fuzz_calls(fp_input input)
{
    const unsigned kind = (unsigned)fp_take_below(&input, 6);
    fp_mock = (fp_mock_host){.is_gles = kind % 3 != 0, .is_webgl = kind % 3 == 2, .is_software = kind >= 3};
    fp_fuzz_calls_on(input, fp_mock_loader);
    FP_REQUIRE(fp_mock.objects == 0);
}
