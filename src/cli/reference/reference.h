/* The reference that fixpipe is compared with: real Mesa through surfaceless EGL, and the system's
 * libGLU. They use the same names as fixpipe, so a program that includes this links fixpipe_static,
 * exports nothing, and reaches the reference only through the pointers that it gets here.
 * Open and load from one thread at a time. */
#ifndef FP_CLI_REFERENCE_REFERENCE_H
#define FP_CLI_REFERENCE_REFERENCE_H

#include <stdbool.h>

/* One line that says what failed and, for a missing library, which Debian package has it. */
typedef struct fp_reference_error {
    char message[512];
} fp_reference_error;

/* Fills in `error` and returns false. */
bool fp_reference_fail(fp_reference_error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

typedef void (*fp_reference_proc)(void);

typedef enum fp_mesa_kind { FP_MESA_COMPATIBILITY, FP_MESA_CORE_3_3, FP_MESA_GLES_3_0 } fp_mesa_kind;

typedef struct fp_mesa fp_mesa;

/* Sets the variables that choose Mesa for EGL, and llvmpipe, where the user has not. */
void fp_mesa_prefer(void);

/* A new context, made current, on an RGBA8 pbuffer with 24 depth and 8 stencil bits. NULL if that
 * fails or the driver is not Mesa. Uses llvmpipe unless LIBGL_ALWAYS_SOFTWARE=0. */
fp_mesa *fp_mesa_open(fp_mesa_kind kind, int width, int height, fp_reference_error *error);
bool fp_mesa_make_current(const fp_mesa *mesa);
/* Ignores NULL. */
void fp_mesa_close(fp_mesa *mesa);

/* GL_VERSION and GL_RENDERER, such as "4.5 (Compatibility Profile) Mesa 22.3.6, llvmpipe (...)". */
const char *fp_mesa_description(const fp_mesa *mesa);

/* A driver function such as "glVertex3f", valid for every context; NULL before the first
 * fp_mesa_open. libglvnd answers a name that Mesa lacks with a function that does nothing. */
fp_reference_proc fp_mesa_proc(const char *name);

/* Loads the system's libGLU, whose gl* calls reach the current Mesa context. gluProject and
 * gluUnProject need none. Fails if it is missing, is fixpipe, or would call into fixpipe. */
bool fp_libglu_load(fp_reference_error *error);

/* A libGLU function such as "gluProject"; NULL if there is none, or before fp_libglu_load. */
fp_reference_proc fp_libglu_proc(const char *name);

/* A function of libGLU or of Mesa, as its name says. */
fp_reference_proc fp_reference_find(const char *name);

/* The file of the library or program that holds `proc`; "" if unknown. */
const char *fp_reference_file_of(fp_reference_proc proc);

#endif
