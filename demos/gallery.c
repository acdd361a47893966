/* An ordinary GLUT program: shapes, bitmap and stroke text, and menus on the right button. Dragging turns the
 * room, the wheel zooms, the arrow keys change the exhibit, and Space pauses. */
#include <GL/glut.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof(array)[0]))

enum { TEAPOT, TORUS, SPHERE, CONE, CUBE, OCTAHEDRON, DODECAHEDRON, ICOSAHEDRON, SHAPES };
static const char *const shape_names[SHAPES] = {"Teapot", "Torus",      "Sphere",       "Cone",
                                                "Cube",   "Octahedron", "Dodecahedron", "Icosahedron"};

static const struct {
    const char *name;
    GLfloat color[4];
} glazes[] = {{"Gold", {0.95F, 0.68F, 0.16F, 1}},
              {"Ruby", {0.85F, 0.1F, 0.16F, 1}},
              {"Jade", {0.14F, 0.72F, 0.42F, 1}},
              {"Cobalt", {0.16F, 0.34F, 0.95F, 1}},
              {"Ivory", {0.92F, 0.88F, 0.78F, 1}}};

/* The main menu's items, in their order. */
enum { SHAPE_ITEM = 1, GLAZE_ITEM, WIRE_ITEM, PAUSE_ITEM };

static const GLfloat night[4] = {0.05F, 0.06F, 0.1F, 1};
static int exhibit, glaze, is_wire, is_paused, main_menu;
static int last_time, drag_x, drag_y;
static float seconds, heading, pitch = 16, distance = 9.5F;

static void draw_shape(int shape, int wire)
{
    static const float scales[SHAPES] = {0.85F, 1, 0.95F, 1, 1, 1.1F, 0.6F, 1.05F};
    glPushMatrix();
    glScalef(scales[shape], scales[shape], scales[shape]);
    switch (shape) {
    case TEAPOT: (wire ? glutWireTeapot : glutSolidTeapot)(1.3); break;
    case TORUS: (wire ? glutWireTorus : glutSolidTorus)(0.32, 0.7, 20, 40); break;
    case SPHERE: (wire ? glutWireSphere : glutSolidSphere)(1, 40, 24); break;
    case CONE:
        glTranslatef(0, -0.8F, 0);
        glRotatef(-90, 1, 0, 0);
        (wire ? glutWireCone : glutSolidCone)(0.85, 1.8, 32, 8);
        break;
    case CUBE: (wire ? glutWireCube : glutSolidCube)(1.25); break;
    case OCTAHEDRON: (wire ? glutWireOctahedron : glutSolidOctahedron)(); break;
    case DODECAHEDRON: (wire ? glutWireDodecahedron : glutSolidDodecahedron)(); break;
    default: (wire ? glutWireIcosahedron : glutSolidIcosahedron)(); break;
    }
    glPopMatrix();
}

static void place_lights(void)
{
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){-4, 6, 6, 1});
    glLightfv(GL_LIGHT1, GL_POSITION, (GLfloat[]){6, 2, -3, 1});
}

/* The exhibit, and the other shapes in a ring around it. */
static void draw_shapes(void)
{
    place_lights();
    glEnable(GL_LIGHTING);
    glPushMatrix();
    glTranslatef(0, 1.4F, 0);
    glRotatef(20 * seconds - 25, 0, 1, 0);
    glScalef(1.25F, 1.25F, 1.25F);
    glColor4fv(glazes[glaze].color);
    draw_shape(exhibit, is_wire);
    glPopMatrix();
    for (int i = 1; i < SHAPES; i++) {
        const int shape = (exhibit + i) % SHAPES;
        glPushMatrix();
        glRotatef((360.0F * (float)i - 180) / (SHAPES - 1) - 8 * seconds, 0, 1, 0);
        glTranslatef(0, 0.5F + 0.06F * sinf(2 * seconds + (float)i), 3.3F);
        glRotatef(35 * seconds + 20, 0.3F, 1, 0.2F);
        glScalef(0.38F, 0.38F, 0.38F);
        glColor4fv(glazes[shape % COUNT_OF(glazes)].color);
        draw_shape(shape, is_wire);
        glPopMatrix();
    }
    glDisable(GL_LIGHTING);
}

/* Polished tiles that fade into the dark. */
static void draw_floor(void)
{
    enum { REACH = 9 };
    glBegin(GL_QUADS);
    for (int row = -REACH; row < REACH; row++) {
        for (int column = -REACH; column < REACH; column++) {
            for (int corner = 0; corner < 4; corner++) {
                const int x = column + corner / 2, z = row + (corner + 1) / 2 % 2;
                const float glow = expf((float)-(x * x + z * z) / 18) * ((row + column) % 2 ? 0.34F : 0.2F);
                glColor4f(night[0] + 0.8F * glow, night[1] + 0.85F * glow, night[2] + glow, 0.78F);
                glVertex3i(x, 0, z);
            }
        }
    }
    glEnd();
}

static void draw_title(const char *text)
{
    const int length = glutStrokeLength(GLUT_STROKE_ROMAN, (const unsigned char *)text);
    glPushMatrix();
    glTranslatef(0, 3.15F, 0);
    glRotatef(-heading, 0, 1, 0);
    glScalef(0.0055F, 0.0055F, 0.0055F);
    glTranslatef((float)length / -2, 0, 0);
    glColor3f(0.95F, 0.9F, 0.75F);
    glLineWidth(2.5F);
    glEnable(GL_LINE_SMOOTH);
    for (; *text; text++)
        glutStrokeCharacter(GLUT_STROKE_ROMAN, *text);
    glDisable(GL_LINE_SMOOTH);
    glLineWidth(1);
    glPopMatrix();
}

static void write_at(int x, int y, void *font, const char *text)
{
    glRasterPos2i(x, y);
    for (; *text; text++)
        glutBitmapCharacter(font, (unsigned char)*text);
}

static void draw_captions(int width, int height)
{
    char line[80];
    snprintf(line, sizeof line, "%s, %s", glazes[glaze].name, is_wire ? "wire" : "solid");
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluOrtho2D(0, width, 0, height);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glColor3f(0.95F, 0.9F, 0.75F);
    write_at(16, height - 34, GLUT_BITMAP_TIMES_ROMAN_24, "The GLUT Gallery");
    glColor3f(0.7F, 0.75F, 0.88F);
    write_at(16, height - 58, GLUT_BITMAP_HELVETICA_18, line);
    write_at(16, 30, GLUT_BITMAP_HELVETICA_12,
             "Right button: menu     Drag: turn     Wheel: zoom     Space: pause");
    glColor3f(0.45F, 0.5F, 0.62F);
    write_at(16, 12, GLUT_BITMAP_8_BY_13, (const char *)glGetString(GL_RENDERER));
}

static void display(void)
{
    const int width = glutGet(GLUT_WINDOW_WIDTH), height = glutGet(GLUT_WINDOW_HEIGHT);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(38, (double)width / height, 1, 50);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -distance);
    glRotatef(pitch, 1, 0, 0);
    glRotatef(heading, 0, 1, 0);
    glTranslatef(0, -1.1F, 0);

    glEnable(GL_DEPTH_TEST);
    glPushMatrix();
    glScalef(1, -1, 1);
    draw_shapes();
    glPopMatrix();
    glEnable(GL_BLEND);
    draw_floor();
    glDisable(GL_BLEND);
    draw_shapes();
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    draw_title(shape_names[exhibit]);
    glDisable(GL_BLEND);
    draw_captions(width, height);
    glutSwapBuffers();
}

static void animate(void)
{
    const int now = glutGet(GLUT_ELAPSED_TIME);
    seconds += (float)(now - last_time) / 1000;
    last_time = now;
    glutPostRedisplay();
}

static void show_changes(void)
{
    char title[256];
    snprintf(title, sizeof title, "%s %s%s on %s", glazes[glaze].name, shape_names[exhibit],
             is_paused ? ", paused," : "", (const char *)glGetString(GL_RENDERER));
    glutSetWindowTitle(title);
    glutSetMenu(main_menu);
    glutChangeToMenuEntry(WIRE_ITEM, is_wire ? "Solid" : "Wire", WIRE_ITEM);
    glutChangeToMenuEntry(PAUSE_ITEM, is_paused ? "Play" : "Pause", PAUSE_ITEM);
    last_time = glutGet(GLUT_ELAPSED_TIME);
    glutIdleFunc(is_paused ? NULL : animate);
    glutPostRedisplay();
}

static void choose_shape(int value)
{
    exhibit = value;
    show_changes();
}

static void choose_glaze(int value)
{
    glaze = value;
    show_changes();
}

static void toggle(int item)
{
    is_wire ^= item == WIRE_ITEM;
    is_paused ^= item == PAUSE_ITEM;
    show_changes();
}

static void make_menus(void)
{
    const int shape_menu = glutCreateMenu(choose_shape);
    for (int i = 0; i < SHAPES; i++)
        glutAddMenuEntry(shape_names[i], i);
    const int glaze_menu = glutCreateMenu(choose_glaze);
    for (int i = 0; i < COUNT_OF(glazes); i++)
        glutAddMenuEntry(glazes[i].name, i);
    main_menu = glutCreateMenu(toggle);
    glutAddSubMenu("Shape", shape_menu);
    glutAddSubMenu("Glaze", glaze_menu);
    glutAddMenuEntry("Wire", WIRE_ITEM);
    glutAddMenuEntry("Pause", PAUSE_ITEM);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
}

/* freeglut forbids changing a menu while it is open, and goes on sending keys. */
static int is_menu_open;

static void on_menu_state(int state)
{
    is_menu_open = state == GLUT_MENU_IN_USE;
}

static void on_key(unsigned char key, int x, int y)
{
    enum { ESCAPE = 27 };
    (void)x, (void)y;
    if (key == ESCAPE)
        exit(0);
    if (key == ' ' && !is_menu_open)
        toggle(PAUSE_ITEM);
}

static void on_special(int key, int x, int y)
{
    (void)x, (void)y;
    if ((key == GLUT_KEY_LEFT || key == GLUT_KEY_RIGHT) && !is_menu_open)
        choose_shape((exhibit + (key == GLUT_KEY_RIGHT ? 1 : SHAPES - 1)) % SHAPES);
}

static void on_button(int button, int state, int x, int y)
{
    enum { WHEEL_UP = 3, WHEEL_DOWN };
    drag_x = x;
    drag_y = y;
    if (state == GLUT_DOWN && (button == WHEEL_UP || button == WHEEL_DOWN))
        distance = fminf(fmaxf(distance * (button == WHEEL_UP ? 0.93F : 1.07F), 5), 16);
    glutPostRedisplay();
}

static void on_drag(int x, int y)
{
    heading += 0.4F * (float)(x - drag_x);
    pitch = fminf(fmaxf(pitch + 0.3F * (float)(y - drag_y), 2), 70);
    drag_x = x;
    drag_y = y;
    glutPostRedisplay();
}

static void set_up_gl(void)
{
    glClearColor(night[0], night[1], night[2], night[3]);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_NORMALIZE);
    glEnable(GL_COLOR_MATERIAL);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){0.7F, 0.7F, 0.7F, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 36);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHT1);
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (GLfloat[]){0.3F, 0.35F, 0.6F, 1});
    glLightfv(GL_LIGHT1, GL_SPECULAR, (GLfloat[]){0.3F, 0.4F, 0.8F, 1});
}

int main(int argc, char **argv)
{
    glutInitWindowSize(800, 500);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH | GLUT_MULTISAMPLE);
    if (!glutCreateWindow("The GLUT Gallery"))
        return 1;
    set_up_gl();
    make_menus();
    glutDisplayFunc(display);
    glutMenuStateFunc(on_menu_state);
    glutKeyboardFunc(on_key);
    glutSpecialFunc(on_special);
    glutMouseFunc(on_button);
    glutMotionFunc(on_drag);
    show_changes();
    glutMainLoop();
    return 0;
}
