/* A scene is a function that makes GL calls through a table. Each is drawn on Mesa's compatibility
 * profile, and on fixpipe over GL 3.3 core and GLES 3.0 by both routes, and the pictures must agree.
 *
 * Every file scenes/NAME.c is built in, and ends with its list:
 *
 *     SCENES(NAME, {SCENE(wide_lines), .variants = 4}, {SCENE(fog), .color_tolerance = 3})
 *
 * Scenes use only libc, this header and the *_shapes.h beside it, so that they also build for the web. */
#ifndef FP_PICTURE_SCENE_H
#define FP_PICTURE_SCENE_H

#include "support/random.h"
#include "support/side.h"

#include <stdbool.h>
#include <stddef.h>

/* The window has RGBA8 colour, 24 depth bits and 8 stencil bits. */
enum { SCENE_WIDTH = 160, SCENE_HEIGHT = 128 };

/* Unless a scene says otherwise, every pixel is within these of Mesa's. */
#define SCENE_COLOR_TOLERANCE 2    /* of 255, in each of R, G, B and A */
#define SCENE_DEPTH_TOLERANCE 1e-5 /* of the depth buffer's [0, 1] */

typedef struct scene {
    const char *name;
    /* Starts in a new context whose buffers hold their initial clear values. It must leave no GL
     * error, and a picture of more than one colour. */
    void (*draw)(const side *gl, int variant);
    int variants;           /* it is drawn with each variant from 0 below this; 0 means 1 */
    int color_tolerance;    /* 0 for SCENE_COLOR_TOLERANCE */
    double depth_tolerance; /* 0 for SCENE_DEPTH_TOLERANCE */
    int stray_pixels;       /* how many may be beyond the tolerances; give the reason in a comment */
} scene;

typedef struct scene_list {
    const char *name;
    const scene *scenes;
    size_t count;
} scene_list;

#define SCENE(function) .name = #function, .draw = function
#define SCENES(file, ...)                        \
    static const scene listed[] = {__VA_ARGS__}; \
    const scene_list file##_scenes = {#file, listed, sizeof listed / sizeof listed[0]};

#define LENGTH_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* ---- From the program that runs the scenes ---- */

/* Fails the scene, on whichever side this is, unless the condition holds. Drawing goes on. */
#define EXPECT(condition) scene_expect(condition, #condition, __FILE__, __LINE__)
void scene_expect(bool holds, const char *condition, const char *file, int line);

/* A function of the driver itself, for scenes that mix in modern GL. */
fixpipe_proc scene_host_proc(const char *name);

/* ---- shapes.c ---- */

/* Object x and y become window coordinates; z from 1 to -1 becomes depth from 0 to 1. */
void use_pixel_coordinates(const side *gl);

/* A 60 degree view from 4 units up the z axis, with the depth test on. */
void use_perspective(const side *gl);

/* A rectangle with another colour and alpha in each corner, and texture coordinates from 0 to 1. */
void draw_gradient(const side *gl, float x, float y, float width, float height);

/* A ball of radius 1 with normals, made of quad strips that face outwards. */
void draw_ball(const side *gl, int slices);

/* Replaces the current colour, alpha included, by a random one that is not dark. */
void set_random_color(const side *gl, fp_test_random *random);

/* Enables a 4 x 4 RGBA texture of random texels, filtered linearly, on the active unit. */
void use_random_texture(const side *gl, fp_test_random *random);

/* Enables blending by source alpha. */
void use_alpha_blending(const side *gl);

/* Adds a different share of red, green or blue for each bit of the stencil buffer. It needs pixel
 * coordinates, and keeps to the scissor box. */
void show_stencil(const side *gl);

/* How many pixels of a rectangle of the window have some red. */
int count_red_pixels(const side *gl, int x, int y, int width, int height);

/* ---- shaders.c ---- */

/* A program that is not linked yet. `preamble` comes before each text, and either text may be NULL. */
GLuint new_program(const side *gl, const char *preamble, const char *vertex, const char *fragment);
void link_and_use(const side *gl, GLuint program);

/* Both steps, for GLSL 1.20. */
GLuint use_shaders(const side *gl, const char *vertex, const char *fragment);

/* ---- offscreen.c ---- */

/* The driver's own GL_VERSION. */
const char *host_version(void);
bool is_on_webgl(void);

/* Framebuffer objects of the driver's own, as a program with modern GL would make them. Call glFlush before
 * these. `depth` is the format of the depth buffer, the stencil buffer or both. */
typedef struct host_buffers {
    GLenum color, depth;
    int samples;
} host_buffers;

/* Leaves it bound for drawing. */
GLuint new_host_framebuffer(host_buffers buffers, int width, int height);
void bind_host_framebuffer(GLenum target, GLuint name);
void blit_host_framebuffer(int width, int height, GLbitfield mask);

/* Directs drawing to a cleared framebuffer object like the window, with 0 or 4 samples. */
void begin_offscreen(const side *gl, int samples);

/* Copies its colours to the window, and binds that again. */
void show_offscreen(const side *gl);

#endif
