/* What the parts of surface_client share. */
#ifndef FP_DROPIN_SURFACES_H
#define FP_DROPIN_SURFACES_H

#include "dropin/client.h"

enum { WHITE = 0xFFFFFF, YELLOW = RED | GREEN, CYAN = GREEN | BLUE, MAGENTA = RED | BLUE };

/* A config, by its exact sizes. A depth buffer has 24 bits, and comes with 8 of stencil. */
typedef struct format {
    int bits[4], samples;
    bool has_depth, is_srgb, is_single;
    bool is_kept; /* its buffers must last while it is not current; Mesa drops a plain X window's */
} format;

/* GLX or EGL. Each function fails the test if the driver cannot do what it asks. */
typedef struct surface_system {
    void *(*create_context)(const format *like); /* NULL makes one without a config */
    uintptr_t (*create_window)(const format *like, Window *shown);
    uintptr_t (*create_pbuffer)(const format *like);
    void (*make_current)(uintptr_t draw, uintptr_t read, void *context);
    void (*swap)(uintptr_t surface);
    void (*wait)(void);
} surface_system;

extern const surface_system glx_surfaces, egl_surfaces;

#endif
