/* The demos' surroundings, in plain OpenGL 1.1: an evening sky, haze, and a polished floor at y = 0. */
#ifndef DEMO_STAGE_H
#define DEMO_STAGE_H

#include <stdbool.h>

/* Towards the sun, in the world. */
extern const float stage_sun[4];

/* Makes the textures and lists, and sets the lights and fog. Returns false when memory runs out. */
bool stage_start(void);

/* Multiplies the current matrix by the lens. */
void stage_lens(int width, int height);

/* Sets both matrices. The camera circles the point (0, target_height, 0). */
void stage_camera(int width, int height, double degrees, double distance, double eye_height,
                  double target_height);

/* Draws a whole frame. It calls `objects` three times: for reflections, for shadows, and for itself. */
void stage_draw(void (*objects)(void));

/* Two rows of marble columns, with a pedestal 1 unit high between them. */
void stage_draw_colonnade(void);

/* A box that stands on the origin. */
void stage_draw_box(float width, float height, float depth);

#endif
