/* A GLUT program that prints what its callbacks are told. Its argument chooses a start, and the page calls
 * the exported functions. */
#include "web/export.h"

#include <GL/freeglut.h>
#include <emscripten.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SAY(format, ...) printf("%d " format "\n", glutGetWindow(), ##__VA_ARGS__)

static int main_menu, submenu, idles_left;

/* Each window has the colour whose bits are its number. */
static void display(void)
{
    const int id = glutGetWindow();
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    SAY("display %dx%d", viewport[2], viewport[3]);
    glColor3f(id & 1, id >> 1 & 1, id >> 2 & 1);
    glRectf(-1, -1, 1, 1);
    glutSwapBuffers();
}

static void reshape(int width, int height)
{
    SAY("reshape %dx%d", width, height);
    glViewport(0, 0, width, height);
}

static void visibility(int state)
{
    SAY("visible %d", state);
}

static void key(unsigned char code, int x, int y)
{
    SAY("key %d %d,%d modifiers %d", code, x, y, glutGetModifiers());
    if (code == 'q')
        exit(0);
    if (code == 'l')
        glutLeaveMainLoop();
}

static void key_up(unsigned char code, int x, int y)
{
    SAY("key up %d %d,%d", code, x, y);
}

static void special(int code, int x, int y, void *data)
{
    SAY("special %d %d,%d %s", code, x, y, (const char *)data);
}

static void mouse(int button, int state, int x, int y)
{
    SAY("button %d %s %d,%d", button, state == GLUT_DOWN ? "down" : "up", x, y);
}

static void motion(int x, int y)
{
    SAY("drag %d,%d", x, y);
}

static void hover(int x, int y)
{
    SAY("hover %d,%d", x, y);
}

static void entry(int state)
{
    SAY("entry %d", state);
}

static void closing(void)
{
    SAY("close");
}

static void choose(int value)
{
    SAY("menu %d chose %d", glutGetMenu(), value);
}

static void menu_status(int status, int x, int y)
{
    SAY("menu in use %d %d,%d", status, x, y);
}

static void timer(int value)
{
    SAY("timer %d", value);
}

static void timer_without_a_parameter(void)
{
    SAY("timer");
}

static void idle(void)
{
    SAY("idle");
    glutPostRedisplay();
    if (--idles_left == 0)
        glutIdleFunc(NULL);
}

static void joystick(unsigned buttons, int x, int y, int z)
{
    SAY("joystick %u %d %d %d", buttons, x, y, z);
    glutJoystickFunc(NULL, 0);
}

static void set_callbacks(void)
{
    glutDisplayFunc(display);
    glutKeyboardFunc(key);
    glutMouseFunc(mouse);
    glutCloseFunc(closing);
}

static void make_menus(void)
{
    submenu = glutCreateMenu(choose);
    glutAddMenuEntry("caf\xE9", 21);
    glutAddMenuEntry("<b>th\xC3\xA9</b>", -22);
    main_menu = glutCreateMenu(choose);
    glutAddMenuEntry("one", 1);
    glutAddSubMenu("more", submenu);
    glutAddMenuEntry("three", 3);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutMenuStatusFunc(menu_status);
}

EXPORT(void change_menus(void))
{
    glutSetMenu(main_menu);
    glutRemoveMenuItem(1);
    glutChangeToMenuEntry(1, "two", 2);
    glutChangeToSubMenu(2, "less", submenu);
    glutRemoveMenuItem(3);
    glutDetachMenu(GLUT_RIGHT_BUTTON);
    glutAttachMenu(GLUT_LEFT_BUTTON);
}

#ifndef WITHOUT_FIND
/* The function that Module.callee names. */
EXPORT(GLUTproc find(void))
{
    char name[64];
    EM_ASM(stringToUTF8(Module.callee, $0, 64), name);
    return glutGetProcAddress(name);
}
#endif

EXPORT(void start_timers(void))
{
    glutTimerFunc(60, timer, 3);
    glutTimerFunc(0, timer, 1);
    glutTimerFunc(0, timer, 2);
    glutTimerFunc(90, (void (*)(int))timer_without_a_parameter, 4);
}

EXPORT(void start_idling(int count))
{
    idles_left = count;
    glutIdleFunc(idle);
}

EXPORT(void watch_pointer(void))
{
    glutPassiveMotionFunc(hover);
    glutEntryFunc(entry);
}

EXPORT(void watch_joystick(void))
{
    glutJoystickFunc(joystick, 10);
}

EXPORT(int extensions(void))
{
    return glutExtensionSupported("GL_ARB_multitexture") + 2 * glutExtensionSupported("GL_ARB_multi") +
           4 * glutExtensionSupported("") + 8 * glutExtensionSupported("GL_ARB_vertex_shader");
}

EXPORT(void *font(int index))
{
    void *const fonts[] = {GLUT_BITMAP_8_BY_13,        GLUT_BITMAP_9_BY_15,      GLUT_BITMAP_TIMES_ROMAN_10,
                           GLUT_BITMAP_TIMES_ROMAN_24, GLUT_BITMAP_HELVETICA_10, GLUT_BITMAP_HELVETICA_12,
                           GLUT_BITMAP_HELVETICA_18};
    return fonts[index];
}

/* Every font, one under the other, through a display list and with unusual glPixelStore settings. */
static void display_text(void)
{
    unsigned char text[256] = {0};
    for (int i = 0, length = 0; i < 256; i++) {
        if ((i > 32 && i < 127) || i > 160)
            text[length++] = i;
        if (i == 127)
            text[length++] = '\n';
    }
    glClear(GL_COLOR_BUFFER_BIT);
    glLoadIdentity();
    gluOrtho2D(0, glutGet(GLUT_WINDOW_WIDTH), 0, glutGet(GLUT_WINDOW_HEIGHT));
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 3);
    for (int i = 0; i < 7; i++) {
        glNewList(1, GL_COMPILE);
        glutBitmapString(font(i), text);
        glEndList();
        glRasterPos2i(0, glutGet(GLUT_WINDOW_HEIGHT) - 30 - 60 * i);
        glCallList(1);
    }
    glTranslatef(0, 100, 0);
    glScalef(0.2F, 0.2F, 1);
    glutStrokeString(GLUT_STROKE_ROMAN, text);
    glutStrokeString(GLUT_STROKE_MONO_ROMAN,
                     (const unsigned char *)"Sphinx of black quartz, judge my vow! 0123456789");
    SAY("display");
}

int main(int argc, char **argv)
{
    glutInitWindowSize(200, 150);
    glutInit(&argc, argv);
    const char *start = argc == 2 ? argv[1] : "";
    if (strcmp(start, "double") == 0)
        glutInitDisplayString("rgb double depth>=16 stencil alpha=0");
    if (strcmp(start, "returns") == 0)
        glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
    const int first = glutCreateWindow("first");
    set_callbacks();
    glutReshapeFunc(reshape);
    glutVisibilityFunc(visibility);
    glutKeyboardUpFunc(key_up);
    glutSpecialFuncUcall(special, "data");
    glutMotionFunc(motion);
    if (strcmp(start, "text") == 0)
        glutDisplayFunc(display_text);
    if (strcmp(start, "windows") == 0) {
        const int child = glutCreateSubWindow(first, 20, 30, 100, 80);
        set_callbacks();
        glutCreateSubWindow(child, 60, 40, 100, 100);
        set_callbacks();
        glutCreateWindow("second");
        set_callbacks();
        glutSetWindow(child);
    }
    make_menus();
    while (strcmp(start, "polls") == 0)
        glutMainLoopEvent();
    glutMainLoop();
    SAY("returned");
    return 0;
}
