/* A program for `fixpipe compare --run`. Its arguments are words that say what it does. In frame 2 it draws
 * one thing with GL_DITHER enabled, which a test can turn into GL_COLOR_LOGIC_OP on one side. With "first",
 * it does so in frame 1. */
#define GL_GLEXT_PROTOTYPES
#define GLFW_INCLUDE_GLEXT
#include <GL/glx.h>
#include <GLFW/glfw3.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { SIZE = 96, MARKED_FRAME = 2, LIST = 1 };

static char **words;

static bool wants(const char *word)
{
    for (char **given = words; *given; given++)
        if (strcmp(*given, word) == 0)
            return true;
    return false;
}

static void draw_square(float x, float y, float side)
{
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        glTexCoord2i(i == 1 || i == 2, i / 2);
        glVertex2f(x + side * (i == 1 || i == 2), y + side * (i >= 2));
    }
    glEnd();
}

/* Each covers one pixel, so that no single one makes the pictures part. */
static void draw_specks(void)
{
    enum { SPECKS = 40, IN_A_ROW = 8 };
    const float pixel = 2.0f / SIZE;
    for (int i = 0; i < SPECKS; i++) {
        const int column = i % IN_A_ROW, row = i / IN_A_ROW;
        draw_square(0.5f + pixel * (float)(2 * column), 0.5f + pixel * (float)(2 * row), pixel);
    }
}

/* Far from the corner that a window has before it is resized. */
static void draw_marked(int frame)
{
    const bool is_listed = wants("list") || wants("execute");
    glColor3f(1, 0.5f, 0);
    if (is_listed)
        glNewList(LIST, wants("list") ? GL_COMPILE : GL_COMPILE_AND_EXECUTE);
    if (frame == (wants("first") ? 1 : MARKED_FRAME))
        glEnable(GL_DITHER);
    if (wants("specks"))
        draw_specks();
    else
        draw_square(0.5f, 0.5f, 0.25f);
    glDisable(GL_DITHER);
    if (is_listed)
        glEndList();
    if (wants("list"))
        glCallList(LIST);
}

static void draw_marked_into_texture(int frame)
{
    static GLuint framebuffer;
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, SIZE, SIZE, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    if (!framebuffer)
        glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    draw_marked(frame);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void draw_crowd(void)
{
    const int count = wants("crowd") ? 50000 : wants("texture") ? 500 : 3;
    for (int i = 0; i < count; i++) {
        glColor3d(glfwGetTime() / 4, i % 7 / 7.0, 1);
        draw_square(-1 + (float)(i % 10) / 8, -1 + (float)(i % 9) / 8, 0.125f);
    }
}

static void use_shader(void)
{
    const char *source = "void main() { gl_FragColor = gl_Color * fract(gl_FragCoord.x / 16.0); }";
    const GLuint program = glCreateProgram();
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
}

/* Mesa has this unit. fixpipe has not, so there the white texture lands on unit 0. */
static void use_far_unit(void)
{
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glActiveTexture(GL_TEXTURE30);
    glActiveTexture(GL_TEXTURE31);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE,
                 (GLubyte[]){255, 255, 255, 255});
    glActiveTexture(GL_TEXTURE0);
}

static void draw(int frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    if (wants("blank"))
        return;
    glDisable(GL_DITHER);
    glLogicOp(GL_INVERT);
    if (wants("shader"))
        use_shader();
    if (wants("far_unit"))
        use_far_unit();
    draw_crowd();
    (wants("texture") ? draw_marked_into_texture : draw_marked)(frame);
    draw_crowd();
    if (wants("accum")) {
        glAccum(GL_LOAD, 0.5f);
        glAccum(GL_RETURN, 1);
    }
    if (wants("texture")) {
        glColor3f(1, 1, 1);
        glEnable(GL_TEXTURE_2D);
        draw_square(-1, -1, 2);
        glDisable(GL_TEXTURE_2D);
    }
}

/* As Qt draws a widget: into a framebuffer object, with a hidden drawable current. */
static void draw_widget(int frame)
{
    static GLXPbuffer hidden;
    Display *display = glXGetCurrentDisplay();
    GLXContext context = glXGetCurrentContext();
    const GLXDrawable window = glXGetCurrentDrawable();
    if (!hidden) {
        int config[] = {GLX_FBCONFIG_ID, 0, None}, count = 0;
        glXQueryContext(display, context, GLX_FBCONFIG_ID, &config[1]);
        hidden = glXCreatePbuffer(display, *glXChooseFBConfig(display, 0, config, &count),
                                  (const int[]){GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1, None});
    }
    glXMakeContextCurrent(display, hidden, hidden, context);
    draw_marked_into_texture(frame);
    glFinish();
    glXMakeContextCurrent(display, window, window, context);
}

static GLFWwindow *open_window(int size)
{
    glfwWindowHint(GLFW_DOUBLEBUFFER, !wants("single"));
    glfwWindowHint(GLFW_ACCUM_RED_BITS, wants("accum") ? 16 : 0);
    if (wants("egl"))
        glfwWindowHint(GLFW_CONTEXT_CREATION_API, GLFW_EGL_CONTEXT_API);
    GLFWwindow *window = glfwCreateWindow(size, size, "client", NULL, NULL);
    glfwMakeContextCurrent(window);
    return window;
}

int main(int argc, char **argv)
{
    words = argv + (argc > 0);
    if (!glfwInit())
        return 1;
    if (wants("quit"))
        return 0;
    GLFWwindow *windows[2] = {open_window(SIZE), NULL};
    windows[1] = wants("two") ? open_window(SIZE + 16) : windows[0];
    if (!windows[0] || !windows[1])
        return 1;
    printf("version %s\nextensions %s \n", glGetString(GL_VERSION), glGetString(GL_EXTENSIONS));
    fflush(stdout);
    if (wants("font"))
        glXUseXFont(XLoadFont(glXGetCurrentDisplay(), "fixed"), 'a', 1, LIST + 1);
    if (wants("stubborn"))
        signal(SIGTERM, SIG_IGN);
    for (int frame = 1; !wants("nothing") && !(wants("short") && frame > 2); frame++) {
        GLFWwindow *window = windows[frame % 2];
        glfwMakeContextCurrent(window);
        if (wants("widget"))
            draw_widget(frame);
        draw(frame);
        glFlush();
        if (!wants("single"))
            glfwSwapBuffers(window);
        if (wants("crash") && frame == 2)
            raise(SIGSEGV);
        if (wants("idle"))
            break;
    }
    while (wants("idle"))
        pause();
    return 0;
}
