#include "cli/compare/random_scene.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct writer {
    FILE *text;
    unsigned short state[3]; /* for erand48, whose sequence POSIX fixes */
} writer;

static double between(writer *w, double low, double high)
{
    return low + (high - low) * erand48(w->state);
}

static int below(writer *w, int count)
{
    return (int)between(w, 0, count);
}

/* Writes `pattern`, in which <low:high> stands for a real number and [low:high] for an integer. */
static void put(writer *w, const char *pattern)
{
    for (const char *at = pattern; *at; at++) {
        if (*at != '<' && *at != '[') {
            fputc(*at, w->text);
            continue;
        }
        char *end = NULL;
        const double low = strtod(at + 1, &end);
        const double high = strtod(end + 1, &end);
        fprintf(w->text, "%.*f", *at == '<' ? 3 : 0, between(w, low, high));
        at = end;
    }
    fputc('\n', w->text);
}

#define PUT_ONE(w, patterns) put(w, (patterns)[below(w, sizeof(patterns) / sizeof *(patterns))])

static void put_camera(writer *w)
{
    static const char *const depth_ranges[] = {"glDepthRange(0, 1);", "glDepthRange(<0:1>, <0:1>);"};
    static const char *const projections[] = {
        "gluPerspective(<40:90>, <0.7:2>, <1:6>, <9:100>);",
        "glFrustum(<-2:-0.8>, <0.8:2>, <-2:-0.8>, <0.8:2>, <1:3>, <9:100>);",
        "glOrtho(<-6:-2>, <2:6>, <-6:-2>, <2:6>, <-2:6>, <9:30>);",
    };
    static const char *const cameras[] = {
        "glTranslatef(<-1:1>, <-1:1>, <-9:-6>);",
        "gluLookAt(<-4:4>, <-4:4>, <5:8>, <-1:1>, <-1:1>, <-1:1>, <-0.3:0.3>, 1, 0);",
    };
    static const char *const clip_controls[] = {
        "glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);",
        "glClipControl(GL_UPPER_LEFT, GL_NEGATIVE_ONE_TO_ONE);",
        "glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);",
        "glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);",
    };
    put(w, clip_controls[below(w, 2) ? 0 : below(w, 4)]);
    put(w, "glViewport([-50:50], [-50:50], [64:1024], [64:768]);");
    PUT_ONE(w, depth_ranges);
    put(w, "glMatrixMode(GL_PROJECTION);\nglLoadIdentity();");
    PUT_ONE(w, projections);
    put(w, "glMatrixMode(GL_MODELVIEW);\nglLoadIdentity();");
    PUT_ONE(w, cameras);
    put(w, below(w, 3) ? "glDisable(GL_CULL_FACE);" : "glEnable(GL_CULL_FACE);");
    put(w, "glClipPlane(GL_CLIP_PLANE0, {<-1:1>, <-1:1>, <-1:1>, <0:2>});");
    put(w, below(w, 4) ? "glDisable(GL_CLIP_PLANE0);" : "glEnable(GL_CLIP_PLANE0);");
}

static void put_object(writer *w)
{
    static const char *const transforms[] = {
        "glTranslatef(<-1:1>, <-1:1>, <-1:1>);",
        "glTranslated(<-1:1>, <-1:1>, <-1:1>);",
        "glRotatef(<-180:180>, <-1:1>, <0.1:1>, <-1:1>);",
        "glRotated(90 * [-3:3], 0, 0, 1);",
        "glScalef(<0.6:1.4>, <0.6:1.4>, <0.6:1.4>);",
        "glScaled(-1, 1, 1);",
        "glMultMatrixf({1, <-0.3:0.3>, 0, 0, 0, 1, <-0.3:0.3>, 0, <-0.3:0.3>, 0, 1, 0, <-1:1>, 0, 0, 1});",
    };
    static const char *const primitives[] = {
        "glBegin(GL_POINTS);",    "glBegin(GL_LINES);",        "glBegin(GL_LINE_STRIP);",
        "glBegin(GL_LINE_LOOP);", "glBegin(GL_TRIANGLES);",    "glBegin(GL_TRIANGLE_STRIP);",
        "glBegin(GL_QUADS);",     "glBegin(GL_TRIANGLE_FAN);", "glBegin(GL_QUAD_STRIP);",
        "glBegin(GL_POLYGON);",
    };
    static const char *const vertices[] = {
        "glVertex3f(<-3:3>, <-3:3>, <-3:3>);",
        "glVertex3d(<-2:2>, <-2:2>, <-2:2>);",
        "glVertex2i([-3:3], [-3:3]);",
        "glVertex4f(<-3:3>, <-3:3>, <-3:3>, <0.7:2>);",
    };
    put(w, "\nglPushMatrix();");
    for (int i = below(w, 5); i > 0; i--)
        PUT_ONE(w, transforms);
    PUT_ONE(w, primitives);
    for (int i = 4 + below(w, 5); i > 0; i--)
        PUT_ONE(w, vertices);
    put(w, "glEnd();\nglPopMatrix();");
}

bool fp_random_scene(uint64_t seed, fp_scene *scene)
{
    /* Neighbouring seeds must not give neighbouring numbers. */
    uint64_t mixed = (seed + 1) * 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ mixed >> 31) * 0xBF58476D1CE4E5B9U;
    writer w = {
        open_memstream(&scene->text, &scene->length),
        {(unsigned short)(mixed >> 16), (unsigned short)(mixed >> 32), (unsigned short)(mixed >> 48)}};
    if (!w.text)
        return false;
    fprintf(w.text, "// fixpipe compare --random 1 --seed %" PRIu64 "\n", seed);
    put_camera(&w);
    for (int i = 1 + below(&w, 4); i > 0; i--)
        put_object(&w);
    const bool is_whole = !ferror(w.text);
    return fclose(w.text) == 0 && is_whole;
}
