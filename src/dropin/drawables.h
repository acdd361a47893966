/* The surfaces that a thread's legacy context is current with, for GLX, EGL and WGL. This is the window
 * system's half of a front buffer on GLES; the device has the other. */
#ifndef FP_DROPIN_DRAWABLES_H
#define FP_DROPIN_DRAWABLES_H

#include <stdbool.h>
#include <stdint.h>

/* What a context draws to, as the window system knows it. GLES cannot tell these apart. */
typedef enum fp_surface_kind {
    FP_NO_SURFACE,
    FP_FRONT_SURFACE,
    FP_SHOWN_FRONT_SURFACE, /* single-buffered for the program, but the driver shows it only at a swap */
    FP_BACK_SURFACE,        /* an EGL pbuffer, which has a back buffer and is never swapped */
    FP_SWAPPED_SURFACE,
    FP_HIDDEN_SWAPPED_SURFACE /* a double-buffered pbuffer on EGL, whose front buffer the device must keep */
} fp_surface_kind;

/* The arguments of a call that makes a context current. All zeros for none. */
typedef struct fp_binding {
    const struct fp_drawable_system *system;
    void *display, *context;
    uintptr_t draw, read;
} fp_binding;

/* What was learnt when a drawable was created. */
typedef struct fp_drawable_origin {
    void *config;
    void *native_display;    /* NULL unless it is a window that can be read */
    uintptr_t native_window; /* what shows its front buffer */
} fp_drawable_origin;

/* What the real driver does with a drawable. */
typedef struct fp_drawable_system {
    /* `config` is the drawable's, or else the context's, or NULL. */
    fp_surface_kind (*kind_of)(void *display, uintptr_t drawable, void *config);
    bool (*measure)(void *display, uintptr_t drawable, int size[2]);
    void (*swap)(void *display, uintptr_t drawable);
    void (*make_current)(const fp_binding *binding);
    bool takes_native_windows; /* as drawables, without a call to create one */
    bool lacks_front;          /* even a core host reaches only GL_BACK */
} fp_drawable_system;

void fp_note_drawable(void *display, uintptr_t drawable, const fp_drawable_origin *origin);
/* Leaves `origin` alone if there is no note. */
void fp_recall_drawable(void *display, uintptr_t drawable, fp_drawable_origin *origin);
/* With a `drawable` of 0, all that were made on the display. */
void fp_forget_drawable(void *display, uintptr_t drawable);

/* The rest is for the thread's context, which is a legacy one with a device, outside glBegin and glEnd.
 * `config` is the context's. Entering returns the kind of the draw surface. */
fp_surface_kind fp_enter_drawables(const fp_binding *binding, void *config);
void fp_leave_drawables(void);

/* In place of entering, between glBegin and glEnd. */
void fp_rebind_drawables(const fp_binding *binding);

/* After fp_prepare_swap, for FP_HIDDEN_SWAPPED_SURFACE. */
void fp_provide_hidden_front(void *display, uintptr_t drawable);

/* Before any context swaps or copies a drawable's back buffer to its front. */
void fp_replace_front(void *display, uintptr_t drawable);
bool fp_is_drawn(void *display, uintptr_t drawable);

#endif
