/* What the drop-in has to know of Emscripten's JavaScript: its object `GL`, through which GLUT, GLFW, SDL,
 * EGL and the html5 API all make, choose and delete their contexts. */
#ifndef FP_DROPIN_WEB_HOOKS_H
#define FP_DROPIN_WEB_HOOKS_H

#include <GL/fixpipe.h>
#include <stdbool.h>

/* ---- From C ---- */

/* Has `GL` make the calls below. */
void fp_web_install_hooks(void);

/* Has fp_web_end_turn called before the browser goes on; or not after all. */
void fp_web_schedule_end(void);
void fp_web_cancel_end(void);

/* That of the current WebGL context, or NULL. */
void *fp_web_record(void);

/* Binds the canvas, and sets the host's viewport and scissor box to the whole of it. False if the context is
 * lost. */
bool fp_web_reset_host(void);

/* The host's glViewport. The WebGL context's own method leads to fp_web_set_viewport. */
void fp_web_host_viewport(GLint x, GLint y, GLsizei width, GLsizei height);

/* ---- From JavaScript ---- */

/* NULL if memory runs out. */
void *fp_web_create_record(void);
void fp_web_destroy_record(void *record);

/* Flushes. Also due before another WebGL context becomes current. */
void fp_web_end_turn(void);

/* For these two, the record's WebGL context is current. */
void fp_web_detach(void);
void fp_web_set_viewport(GLint x, GLint y, GLsizei width, GLsizei height);

#endif
