/* Every kind of surface acts as a legacy one. Usage: surface_client glx|egl|formats */
#include "dropin/surfaces.h"

#include <stdio.h>
#include <string.h>

enum { MIDDLE = SIDE / 2 };

Display *x_display;

static const surface_system *ws;
static const format *like;
static void *context;
static uintptr_t surface;
static Window shown;

static void use(uintptr_t drawable, void *with)
{
    ws->make_current(drawable, drawable, with);
}

static void clear(unsigned color)
{
    glClearColor((float)(color >> 16) / 255, (float)(color >> 8 & 255) / 255, (float)(color & 255) / 255, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

static int set_up(void **state)
{
    like = *state;
    context = ws->create_context(like);
    surface = x_display ? ws->create_window(like, &shown) : ws->create_pbuffer(like);
    use(surface, context);
    clear(BLACK);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    const GLenum error = glGetError();
    use(0, NULL);
    if (x_display)
        XUnmapWindow(x_display, shown);
    return error != GL_NO_ERROR;
}

static unsigned color_of(GLenum buffer)
{
    glReadBuffer(buffer);
    return read_color(MIDDLE, MIDDLE);
}

static void show(unsigned color)
{
    clear(color);
    ws->swap(surface);
}

static void fill_with(GLenum operation, unsigned color)
{
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(operation);
    fill(color);
    glDisable(GL_COLOR_LOGIC_OP);
}

static void the_front_has_the_last_frame(void **state)
{
    (void)state;
    clear(0x336699);
    glRectf(-1, -1, 0, -0.5F);
    ws->swap(surface);
    clear(RED);
    assert_int_equal(color_of(GL_FRONT), 0x336699);
    assert_int_equal(read_color(1, 1), WHITE);
    assert_int_equal(color_of(GL_BACK), RED);
    fill(GREEN);
    ws->swap(surface);
    fill(BLUE);
    glFinish();
    assert_int_equal(shown_color(shown), GREEN);
    assert_int_equal(color_of(GL_FRONT), GREEN);
    glWindowPos2i(0, 0);
    glCopyPixels(0, 0, SIDE, SIDE, GL_COLOR);
    assert_int_equal(color_of(GL_BACK), GREEN);
}

static void the_front_shows_at_each_flush(void **state)
{
    (void)state;
    void (*const flushes[])(void) = {glFlush, glFinish, ws->wait};
    show(BLUE);
    clear(RED);
    glDrawBuffer(GL_FRONT);
    for (size_t i = 0; i < COUNT_OF(flushes); i++) {
        fill_with(GL_XOR, WHITE);
        flushes[i]();
        assert_int_equal(shown_color(shown), i % 2 ? BLUE : YELLOW);
    }
    assert_int_equal(color_of(GL_BACK), RED);
    ws->swap(surface);
    glFlush();
    assert_int_equal(shown_color(shown), RED);
}

static void each_listed_buffer_takes_its_element_of_frag_data(void **state)
{
    static const char *const source =
        "void main() { gl_FragData[0] = vec4(1, 0, 0, 1);\n"
        "gl_FragData[1] = vec4(0, 1, 0, 1); gl_FragData[2] = vec4(0, 0, 1, 1); }";
    static const struct {
        GLenum listed[3];
        unsigned front, back;
    } rows[] = {{{GL_BACK_LEFT, GL_FRONT_LEFT}, GREEN, RED},
                {{GL_FRONT_LEFT, GL_NONE, GL_BACK_LEFT}, RED, BLUE},
                {{GL_NONE, GL_BACK_LEFT}, RED, GREEN},
                {{GL_NONE, GL_NONE, GL_FRONT_LEFT}, BLUE, GREEN}};
    (void)state;
    show(BLACK);
    const GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        glDrawBuffers(3, rows[i].listed);
        glRectf(-1, -1, 1, 1);
        assert_int_equal(color_of(GL_FRONT), rows[i].front);
        assert_int_equal(color_of(GL_BACK), rows[i].back);
    }
}

static void both_buffers_keep_their_own_colors(void **state)
{
    (void)state;
    show(BLUE);
    clear(RED);
    glDrawBuffer(GL_FRONT_AND_BACK);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    fill(GREEN);
    assert_int_equal(color_of(GL_FRONT), CYAN);
    assert_int_equal(color_of(GL_BACK), YELLOW);
    fill_with(GL_XOR, WHITE);
    glFlush();
    assert_int_equal(shown_color(shown), RED);
    assert_int_equal(color_of(GL_BACK), BLUE);
    clear(MAGENTA);
    assert_int_equal(color_of(GL_FRONT), MAGENTA);
    assert_int_equal(color_of(GL_BACK), MAGENTA);
}

/* Gives the left half a nearer depth, and the lower half a stencil value. */
static void write_depth_and_stencil(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glColorMask(0, 0, 0, 0);
    glEnable(GL_DEPTH_TEST);
    glRectf(-1, -1, 0, 1);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, 0xA5, 255);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glRectf(-1, -1, 1, 0);
    glPopAttrib();
}

static void assert_tested(GLenum buffer, unsigned color)
{
    glDepthMask(GL_FALSE);
    glStencilMask(0);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 0xA5, 255);
    glDrawBuffer(buffer);
    glReadBuffer(buffer);
    glTranslatef(0, 0, 0.25F);
    fill(color);
    assert_int_equal(read_color(SIDE - 2, 1), color);
    assert_int_equal(read_color(1, 1), BLACK);
    assert_int_equal(read_color(SIDE - 2, SIDE - 2), BLACK);
}

static void all_buffers_belong_to_the_window(void **state)
{
    (void)state;
    show(BLACK);
    clear(BLACK);
    write_depth_and_stencil();
    assert_tested(GL_FRONT, RED);
    assert_tested(GL_BACK, GREEN);
    use(surface, ws->create_context(like));
    assert_int_equal(read_color(SIDE - 2, 1), GREEN);
    assert_tested(GL_BACK, BLUE);
    glReadBuffer(GL_FRONT);
    assert_int_equal(read_color(SIDE - 2, 1), RED);
    use(surface, context);
    assert_int_equal(read_color(SIDE - 2, 1), BLUE);
}

static void each_window_has_its_own_front(void **state)
{
    (void)state;
    Window other_shown;
    const uintptr_t other = ws->create_window(like, &other_shown);
    glDrawBuffer(GL_FRONT);
    fill(RED);
    use(other, context);
    assert_int_equal(shown_color(shown), RED);
    fill(GREEN);
    use(surface, context);
    assert_int_equal(shown_color(other_shown), GREEN);
    assert_int_equal(color_of(GL_FRONT), RED);
    ws->make_current(surface, other, context);
    assert_int_equal(color_of(GL_FRONT), GREEN);
    fill_with(GL_XOR, BLUE);
    glFlush();
    assert_int_equal(shown_color(shown), MAGENTA);

    use(other, context);
    glDrawBuffer(GL_BACK);
    clear(BLUE);
    ws->swap(other);
    assert_int_equal(color_of(GL_FRONT), BLUE);
    XUnmapWindow(x_display, other_shown);
}

static void the_front_follows_a_resize(void **state)
{
    (void)state;
    glDrawBuffer(GL_FRONT);
    fill(RED);
    glFlush();
    XMoveResizeWindow(x_display, shown, 0, 2 * SIDE, 3 * SIDE, 3 * SIDE);
    XSync(x_display, False);
    glViewport(0, 0, 3 * SIDE, 3 * SIDE);
    fill(GREEN);
    glFlush();
    assert_int_equal(shown_color(shown), GREEN);
    glReadBuffer(GL_FRONT);
    assert_int_equal(read_color(3 * SIDE - 1, 3 * SIDE - 1), GREEN);

    XResizeWindow(x_display, shown, SIDE, SIDE);
    XSync(x_display, False);
    glViewport(0, 0, SIDE, SIDE);
    glDrawBuffer(GL_BACK);
    fill(BLUE);
    ws->swap(surface);
    assert_int_equal(shown_color(shown), BLUE);
}

static void the_window_may_go_first(void **state)
{
    (void)state;
    glDrawBuffer(GL_FRONT);
    fill(RED);
    glFinish();
    XDestroyWindow(x_display, shown);
    XSync(x_display, False);
    surface = ws->create_window(like, &shown);
    use(surface, context);
    fill(GREEN);
    glFlush();
    assert_int_equal(shown_color(shown), GREEN);
}

static void colors_are_never_encoded(void **state)
{
    (void)state;
    clear(0x333333);
    assert_int_equal(read_color(1, 1), 0x333333);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    fill(0x113355);
    glDisable(GL_BLEND);
    assert_int_equal(read_color(1, 1), 0x446688);
    fill_with(GL_XOR, 0x010203);
    assert_int_equal(read_color(1, 1), 0x45648B);

    glAccum(GL_LOAD, 0.25F);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 4, 4, 0);
    clear(BLACK);
    glAccum(GL_RETURN, 4);
    assert_int_equal(read_color(1, 1), 0x45648B);
    clear(BLACK);
    glEnable(GL_TEXTURE_2D);
    fill(WHITE);
    glDisable(GL_TEXTURE_2D);
    assert_int_equal(read_color(1, 1), 0x45648B);

    /* All 256 levels must survive glCopyPixels, a change of context, and being shown. */
    GLubyte levels[SIDE * 8][4], found[SIDE * 8][4];
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        memcpy(levels[i], (GLubyte[]){i, 255 - i, 102, 255}, 4);
    glWindowPos2i(0, 0);
    glDrawPixels(SIDE, 8, GL_RGBA, GL_UNSIGNED_BYTE, levels);
    glWindowPos2i(0, MIDDLE - 1);
    glCopyPixels(0, 0, SIDE, 8, GL_COLOR);
    use(surface, ws->create_context(like));
    glReadPixels(0, MIDDLE - 1, SIDE, 8, GL_RGBA, GL_UNSIGNED_BYTE, found);
    assert_memory_equal(found, levels, sizeof levels);
    fill(0x666666);
    glFlush();
    if (x_display && !like->is_single)
        ws->swap(surface);
    if (x_display)
        assert_int_equal(shown_color(shown), 0x666666);
}

static void assert_described(const format *as)
{
    assert_int_equal(integer(GL_RED_BITS), as->bits[0]);
    assert_int_equal(integer(GL_ALPHA_BITS), as->bits[3]);
    assert_int_equal(integer(GL_DEPTH_BITS), as->has_depth * 24);
    assert_int_equal(integer(GL_STENCIL_BITS), as->has_depth * 8);
    assert_int_equal(integer(GL_SAMPLES), as->samples);
    assert_int_equal(integer(GL_DOUBLEBUFFER), !as->is_single);
}

static void a_context_describes_each_surface(void **state)
{
    (void)state;
    const format formats[] = {{.bits = {8, 8, 8, 0}},
                              {.bits = {8, 8, 8, 8}, .has_depth = true, .is_srgb = true, .is_kept = true},
                              {.bits = {8, 8, 8, 8}, .is_single = ws == &glx_surfaces},
                              {.bits = {8, 8, 8, 0}, .has_depth = true, .samples = 4, .is_kept = true}};
    uintptr_t surfaces[COUNT_OF(formats)];
    Window window;
    context = ws->create_context(NULL);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        surfaces[i] = x_display ? ws->create_window(&formats[i], &window) : ws->create_pbuffer(&formats[i]);
        use(surfaces[i], context);
        assert_described(&formats[i]);
        clear(BLACK);
        fill(0x606060 + i);
        assert_int_equal(read_color(1, 1), 0x606060 + i);
    }
    float depth = 0;
    ws->make_current(surfaces[0], surfaces[1], context);
    assert_described(&formats[0]);
    glReadPixels(1, 1, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    assert_true(depth == 1);
    ws->make_current(surfaces[1], surfaces[0], context);
    glReadPixels(1, 1, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    ws->make_current(surfaces[0], surfaces[3], context);
    glWindowPos2i(0, 0);
    glCopyPixels(0, 0, SIDE, SIDE, GL_COLOR);
    fill_with(GL_XOR, RED);
    use(surfaces[0], context);
    assert_int_equal(read_color(1, 1), 0x606063 ^ RED);
}

/* The low bits of `pattern`, a different set for each channel. */
static unsigned level(unsigned pattern, int channel)
{
    return pattern >> channel & ((1U << like->bits[channel]) - 1);
}

static void fill_levels(unsigned pattern)
{
    float color[4] = {0, 0, 0, 1};
    for (int i = 0; i < 4 && like->bits[i]; i++)
        color[i] = (float)level(pattern, i) / (float)((1 << like->bits[i]) - 1);
    glColor4fv(color);
    glRectf(-1, -1, 1, 1);
}

static void logic_ops_work_on_the_surfaces_own_bits(void **state)
{
    (void)state;
    const unsigned source = 0x2D53, target = 0x19B6;
    const unsigned terms[] = {source & target, source & ~target, ~source & target, ~source & ~target};
    for (GLenum operation = GL_CLEAR; operation <= GL_SET; operation++) {
        unsigned wanted = 0;
        for (int i = 0; i < 4; i++)
            wanted |= operation >> i & 1 ? terms[i] : 0;
        fill_levels(target);
        glEnable(GL_COLOR_LOGIC_OP);
        glLogicOp(operation);
        fill_levels(source);
        glDisable(GL_COLOR_LOGIC_OP);
        float found[4];
        glReadPixels(MIDDLE, MIDDLE, 1, 1, GL_RGBA, GL_FLOAT, found);
        for (int i = 0; i < 4 && like->bits[i]; i++)
            assert_int_equal((unsigned)(found[i] * (float)((1 << like->bits[i]) - 1) + 0.5F),
                             level(wanted, i));
    }
}

#define TEST(name, ...)                                             \
    {                                                               \
#name ": " #__VA_ARGS__, name, set_up, tear_down, &(format) \
        {                                                           \
            __VA_ARGS__                                             \
        }                                                           \
    }
#define RGB .bits = {8, 8, 8, 0}
#define RGBA .bits = {8, 8, 8, 8}
#define ON_WINDOWS(name)                                                                   \
    TEST(name, RGB, .has_depth = true), TEST(name, RGBA, .has_depth = true, .samples = 4), \
        TEST(name, RGBA, .has_depth = true, .is_srgb = true)
#define WITH_SAMPLES_TOO(name, ...) TEST(name, __VA_ARGS__), TEST(name, __VA_ARGS__, .samples = 4)

static int run_window_tests(void)
{
    const struct CMUnitTest tests[] = {
        ON_WINDOWS(the_front_has_the_last_frame),
        ON_WINDOWS(the_front_shows_at_each_flush),
        ON_WINDOWS(both_buffers_keep_their_own_colors),
        WITH_SAMPLES_TOO(each_listed_buffer_takes_its_element_of_frag_data, RGBA, .has_depth = true),
        ON_WINDOWS(all_buffers_belong_to_the_window),
        ON_WINDOWS(each_window_has_its_own_front),
        ON_WINDOWS(the_front_follows_a_resize),
        ON_WINDOWS(the_window_may_go_first),
        WITH_SAMPLES_TOO(colors_are_never_encoded, RGBA, .is_srgb = true),
        TEST(colors_are_never_encoded, RGB, .is_srgb = true, .is_single = ws == &glx_surfaces),
        TEST(a_context_describes_each_surface, RGB),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

static int run_format_tests(void)
{
    const struct CMUnitTest tests[] = {
        WITH_SAMPLES_TOO(logic_ops_work_on_the_surfaces_own_bits, .bits = {5, 6, 5, 0}),
        WITH_SAMPLES_TOO(logic_ops_work_on_the_surfaces_own_bits, .bits = {10, 10, 10, 0}),
        WITH_SAMPLES_TOO(logic_ops_work_on_the_surfaces_own_bits, .bits = {10, 10, 10, 2}),
        WITH_SAMPLES_TOO(logic_ops_work_on_the_surfaces_own_bits, RGBA, .is_srgb = true),
        WITH_SAMPLES_TOO(colors_are_never_encoded, RGBA, .is_srgb = true),
        TEST(a_context_describes_each_surface, RGB),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

int main(int argc, char **argv)
{
    const char *part = argc == 2 ? argv[1] : "";
    ws = strcmp(part, "glx") == 0 ? &glx_surfaces : &egl_surfaces;
    if (strcmp(part, "formats") == 0)
        return run_format_tests();
    if ((ws == &glx_surfaces || strcmp(part, "egl") == 0) && (x_display = XOpenDisplay(NULL)))
        return run_window_tests();
    fputs("surface_client needs a display, and one of glx, egl and formats\n", stderr);
    return 2;
}
