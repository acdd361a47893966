/* The GL 3.3 core, GLES 3.0 or WebGL2 context that fixpipe draws with. fixpipe acquires it at its first
 * use, saving the program's state, and releases it at the next flush, restoring that state.
 * In between, every change goes through fp_host_apply or fp_host_bind_texture. */
#ifndef FP_DEVICE_HOST_HOST_H
#define FP_DEVICE_HOST_HOST_H

#include "device/host/state.h"
#include "pipeline/vertex.h"

/* Units below FP_TEXTURE_UNITS serve GL's units of the same number. */
enum { FP_VARIANT_UNIT = FP_TEXTURE_UNITS, FP_BACKDROP_UNIT, FP_SCRATCH_UNIT, FP_HOST_UNITS };
enum { FP_HOST_TARGETS = 3, FP_HOST_MESSAGE_SIZE = 512 };

typedef struct fp_host_limits {
    bool is_gles, is_webgl;
    bool is_software;    /* llvmpipe or softpipe, which read a draw's buffers before it returns */
    bool has_read_depth; /* GL_NV_read_depth */
    bool has_clip_control;
    GLint texture_size, texture_3d_size, cube_map_size, renderbuffer_size;
    GLint viewport_size[2];
    GLint subpixel_bits;
    float point_size; /* the largest that gl_PointSize can give */
} fp_host_limits;

/* What the program draws into: its window, or a framebuffer object of its own. */
typedef struct fp_host_surface {
    GLint color_bits[4], depth_bits, stencil_bits;
    GLint samples;    /* 0 unless multisampled */
    int draw_buffers; /* of a framebuffer object: up to the last in use, from 1 to 4 */
    bool has_float_color, has_float_depth;
    bool is_double_buffered, is_stereo; /* both describe the window, whatever is bound */
} fp_host_surface;

enum { FP_KNOWN_OBJECTS = 16 };

/* A framebuffer object as it was described, and fp_host_framebuffer_changes at that time. */
typedef struct fp_known_object {
    GLint name;
    unsigned changes;
    fp_host_surface surface;
} fp_known_object;

typedef struct fp_host_unit {
    GLint textures[FP_HOST_TARGETS];
    GLint sampler;
} fp_host_unit;

/* `error` is the GL error to raise, or GL_NO_ERROR for a warning. */
typedef void fp_host_reporter(void *user, GLenum error, const char *message);

typedef struct fp_host {
    GladGLContext gl;
    PFNGLCLIPCONTROLPROC clip_control; /* NULL where the host has none */
    fp_host_limits limits;
    fp_host_surface surface; /* up to date while the host is acquired */
    fp_host_surface window;
    fp_known_object known_objects[FP_KNOWN_OBJECTS]; /* the latest first; only on a watched host */
    fp_host_reporter *report;
    void *report_user;

    bool is_exclusive; /* nothing else changes the host's state, so it is never read or put back */
    bool is_watched;   /* see webgl_watch.h */
    bool is_acquired, is_abandoned;
    fp_host_state state; /* as the host has it now */
    fp_host_state saved; /* as the program left it */

    unsigned noted_units; /* a bit for each unit that `units` and `saved_units` describe */
    GLint active_unit, saved_active_unit;
    fp_host_unit units[FP_HOST_UNITS], saved_units[FP_HOST_UNITS];
} fp_host;

/* Loads the functions of the current context into a zeroed `host` whose reporter is set. Reports why not. */
bool fp_host_open(fp_host *host, GLADuserptrloadfunc load, void *user);

/* For a host that is gone or not current: from here on, the functions that delete objects do nothing. */
void fp_host_abandon(fp_host *host);

/* glGetIntegerv, which on a watched host does not wait. */
void fp_host_get_integers(const fp_host *host, GLenum name, GLint *values);

bool fp_host_has_extension(const fp_host *host, const char *name);

/* The first reads the state and describes the window; the second describes the framebuffer of the saved
 * state. */
void fp_host_meet_window(fp_host *host);
void fp_host_describe_surface(fp_host *host);

/* Describes the framebuffer object that is bound for drawing, by its attachment `color`. */
void fp_host_describe_object(const fp_host *host, GLenum color, fp_host_surface *surface);

enum { FP_ATTACHMENT_NAMES = 32 };

/* For the framebuffer that the program has bound for drawing or for reading. A window has no attachments. */
GLint fp_host_count_attachments(const fp_host *host, bool is_drawn);
void fp_host_choose_attachment(const fp_host *host, bool is_drawn, GLenum buffer);

/* Brings `surface` up to date without acquiring the host. */
const fp_host_surface *fp_host_current_surface(fp_host *host);

void fp_host_acquire(fp_host *host);
void fp_host_release(fp_host *host);
/* Puts back what was saved, even on an exclusive host. */
void fp_host_restore(fp_host *host);

/* True if the program has changed the state since fp_host_acquire. Its changes then count as saved. */
bool fp_host_notice_changes(fp_host *host);

/* Binds to GL_TEXTURE_2D, GL_TEXTURE_3D or GL_TEXTURE_CUBE_MAP of a unit with no sampler object. */
void fp_host_bind_texture(fp_host *host, int unit, GLenum target, GLuint name);

/* The same on FP_SCRATCH_UNIT, which becomes the active one, so that glTex* calls reach the texture. */
void fp_host_edit_texture(fp_host *host, GLenum target, GLuint name);

/* These ignore 0, and keep the record of bindings true. */
void fp_host_delete_texture(fp_host *host, GLuint name);
void fp_host_delete_framebuffer(fp_host *host, GLuint name);
void fp_host_delete_renderbuffer(fp_host *host, GLuint name);

__attribute__((format(printf, 3, 4))) void fp_host_report(fp_host *host, GLenum error, const char *format,
                                                          ...);

/* Due after a call that allocates on the host. If memory ran out there, reports that there is no room
 * for `what` and returns false. It is a query, so a steady frame does not call it. */
bool fp_host_allocated(fp_host *host, const char *what);

/* Links two shaders, each given without its #version and precision lines. Reports a failure with the
 * host's log and returns 0. */
GLuint fp_host_link(fp_host *host, const char *vertex_source, const char *fragment_source);

#endif
