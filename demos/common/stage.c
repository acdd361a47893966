#include "stage.h"

#include "marble.h"

#include <GL/glu.h>
#include <math.h>

enum { FLOOR_REACH = 80, FLOOR_STEP = 4, SKY_RADIUS = 150 };

const float stage_sun[4] = {-0.72f, 0.56f, 0.41f, 0};
static const GLfloat haze[4] = {0.96f, 0.72f, 0.56f, 1};

static GLuint floor_texture, stone_texture;
static GLuint sky_list, floor_list, colonnade_list;

void stage_draw_box(float width, float height, float depth)
{
    static const GLfloat corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    glPushMatrix();
    glScalef(width, height, depth);
    glTranslatef(0, 0.5f, 0);
    for (int face = 0; face < 6; face++) {
        /* Four sides, then the two ends. */
        glRotatef(face == 5 ? 180 : 90, face >= 4, face < 4, 0);
        glBegin(GL_QUADS);
        glNormal3f(0, 0, 1);
        for (int i = 0; i < 4; i++) {
            glTexCoord2fv(corners[i]);
            glVertex3f(corners[i][0] - 0.5f, corners[i][1] - 0.5f, 0.5f);
        }
        glEnd();
    }
    glPopMatrix();
}

/* The lower half mirrors the upper, and shows through the floor. */
static void draw_sky(void)
{
    static const struct {
        float height, color[3];
    } bands[] = {{0, {0.96f, 0.72f, 0.56f}},
                 {0.06f, {0.93f, 0.68f, 0.56f}},
                 {0.18f, {0.64f, 0.52f, 0.62f}},
                 {0.36f, {0.27f, 0.33f, 0.58f}},
                 {1, {0.07f, 0.12f, 0.34f}}};
    for (int side = -1; side <= 1; side += 2) {
        for (int band = 0; band < 4; band++) {
            glBegin(GL_QUAD_STRIP);
            for (int degrees = 0; degrees <= 360; degrees += 15) {
                for (int i = band; i <= band + 1; i++) {
                    const double y = bands[i].height, out = sqrt(1 - y * y),
                                 angle = degrees % 360 * M_PI / 180;
                    glColor3fv(bands[i].color);
                    glVertex3d(SKY_RADIUS * out * cos(angle), SKY_RADIUS * y * side,
                               SKY_RADIUS * out * sin(angle));
                }
            }
            glEnd();
        }
    }
}

static void draw_floor(void)
{
    glBindTexture(GL_TEXTURE_2D, floor_texture);
    glColor4f(1, 1, 1, 0.74f);
    glNormal3f(0, 1, 0);
    for (int z = -FLOOR_REACH; z < FLOOR_REACH; z += FLOOR_STEP) {
        glBegin(GL_QUAD_STRIP);
        for (int x = -FLOOR_REACH; x <= FLOOR_REACH; x += FLOOR_STEP) {
            for (int edge = z; edge <= z + FLOOR_STEP; edge += FLOOR_STEP) {
                glTexCoord2f(x / 3.0f, edge / 3.0f);
                glVertex3i(x, 0, edge);
            }
        }
        glEnd();
    }
}

/* Stacks a drum on the matrix's origin, and moves the origin to its top. */
static void stack_drum(GLUquadric *quadric, double base, double top, double height)
{
    glPushMatrix();
    glRotatef(-90, 1, 0, 0);
    gluCylinder(quadric, base, top, height, 24, 1);
    glTranslated(0, 0, height);
    gluDisk(quadric, 0, top, 24, 1);
    glPopMatrix();
    glTranslated(0, height, 0);
}

static void stack_slab(float width, float height, float depth)
{
    stage_draw_box(width, height, depth);
    glTranslatef(0, height, 0);
}

static void draw_colonnade(GLUquadric *quadric)
{
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, stone_texture);
    glColor3f(1, 1, 1);
    for (int column = 0; column < 22; column++) {
        const int row = column / 2;
        glPushMatrix();
        glTranslatef(column % 2 ? 4.5f : -4.5f, 0, 3 - 4.5f * row);
        stack_slab(1.2f, 0.25f, 1.2f);
        stack_drum(quadric, 0.56, 0.44, 0.16);
        stack_drum(quadric, 0.42, 0.34, 4);
        stack_drum(quadric, 0.36, 0.54, 0.22);
        stack_slab(1.15f, 0.2f, 1.15f);
        stack_slab(0.9f, 0.55f, 4.5f);
        stack_slab(1.2f, 0.14f, 4.5f);
        glPopMatrix();
    }
    glPushMatrix();
    stack_drum(quadric, 1.7, 1.7, 0.18);
    stack_drum(quadric, 1.35, 1.35, 0.18);
    stack_drum(quadric, 0.8, 0.65, 0.5);
    stack_drum(quadric, 0.7, 0.95, 0.14);
    glPopMatrix();
    glDisable(GL_TEXTURE_2D);
}

static void set_lights_and_fog(void)
{
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const GLfloat[]){0.27f, 0.25f, 0.33f, 1});
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (const GLfloat[]){1, 0.8f, 0.56f, 1});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (const GLfloat[]){0.16f, 0.2f, 0.34f, 1});
    glLightfv(GL_LIGHT1, GL_SPECULAR, (const GLfloat[]){0.3f, 0.36f, 0.6f, 1});
    glFogi(GL_FOG_MODE, GL_EXP2);
    glFogf(GL_FOG_DENSITY, 0.028f);
    glFogfv(GL_FOG_COLOR, haze);
    static const GLenum enabled[] = {GL_LIGHTING,  GL_LIGHT0, GL_LIGHT1,     GL_COLOR_MATERIAL,
                                     GL_NORMALIZE, GL_FOG,    GL_DEPTH_TEST, GL_CULL_FACE};
    for (unsigned i = 0; i < sizeof enabled / sizeof *enabled; i++)
        glEnable(enabled[i]);
}

bool stage_start(void)
{
    static const float ivory[3] = {0.98f, 0.95f, 0.9f}, slate[3] = {0.16f, 0.24f, 0.3f};
    floor_texture = marble_texture(ivory, slate);
    stone_texture = marble_texture(ivory, ivory);
    GLUquadric *quadric = floor_texture && stone_texture ? gluNewQuadric() : NULL;
    if (!quadric)
        return false;
    gluQuadricTexture(quadric, GL_TRUE);

    glNewList(sky_list = glGenLists(1), GL_COMPILE);
    draw_sky();
    glEndList();
    glNewList(floor_list = glGenLists(1), GL_COMPILE);
    draw_floor();
    glEndList();
    glNewList(colonnade_list = glGenLists(1), GL_COMPILE);
    draw_colonnade(quadric);
    glEndList();

    gluDeleteQuadric(quadric);
    set_lights_and_fog();
    return true;
}

void stage_draw_colonnade(void)
{
    glCallList(colonnade_list);
}

void stage_lens(int width, int height)
{
    gluPerspective(42, (double)width / height, 0.5, 2 * SKY_RADIUS);
}

void stage_camera(int width, int height, double degrees, double distance, double eye_height,
                  double target_height)
{
    const double angle = degrees * M_PI / 180;
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    stage_lens(width, height);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(distance * sin(angle), eye_height, distance * cos(angle), 0, target_height, 0, 0, 1, 0);
}

static void place_lights(void)
{
    glLightfv(GL_LIGHT0, GL_POSITION, stage_sun);
    glLightfv(GL_LIGHT1, GL_POSITION, (const GLfloat[]){0.7f, 0.5f, 0.3f, 0});
}

static void draw_reflections(void (*objects)(void))
{
    glPushMatrix();
    glScalef(1, -1, 1);
    glFrontFace(GL_CW);
    place_lights();
    objects();
    glFrontFace(GL_CCW);
    glPopMatrix();
}

/* Flattens the objects along the sun's rays into the stencil buffer, and leaves the sun off there. */
static void draw_floor_with_shadows(void (*objects)(void))
{
    const float x = -stage_sun[0] / stage_sun[1], z = -stage_sun[2] / stage_sun[1];
    glPushAttrib(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, 1, 1);
    glStencilOp(GL_KEEP, GL_REPLACE, GL_REPLACE);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDisable(GL_DEPTH_TEST);
    glPushMatrix();
    glMultMatrixf((const GLfloat[]){1, 0, 0, 0, x, 0, z, 0, 0, 0, 1, 0, 0, 0, 0, 1});
    objects();
    glPopMatrix();

    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_FALSE);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_TEXTURE_2D);
    for (int shaded = 0; shaded <= 1; shaded++) {
        glStencilFunc(GL_EQUAL, shaded, 1);
        glCallList(floor_list);
        glDisable(GL_LIGHT0);
    }
    glPopAttrib();
}

void stage_draw(void (*objects)(void))
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_LIGHTING);
    glDisable(GL_FOG);
    glDisable(GL_CULL_FACE);
    glCallList(sky_list);
    glPopAttrib();

    draw_reflections(objects);
    place_lights();
    draw_floor_with_shadows(objects);
    objects();
}
