/* The GL 3.3 core, GLES 3.0 or WebGL2 context that fixpipe draws with. fixpipe acquires it at its first
 * use, saving the program's state, and releases it at the next flush, restoring that state.
 * In between, every change goes through fp_host_apply or fp_host_bind_texture. */
#ifndef FP_DEVICE_HOST_HOST_H
#define FP_DEVICE_HOST_HOST_H

#include "device/device.h"
#include "device/host/state.h"

/* Units below FP_TEXTURE_UNITS serve GL's units of the same number. */
enum { FP_VARIANT_UNIT = FP_TEXTURE_UNITS, FP_BACKDROP_UNIT, FP_SCRATCH_UNIT, FP_FIRST_SAMPLER_UNIT };
/* Each sampler of a program's own shaders has a slot, and each slot one of the 32 units that every host has.
 */
enum { FP_SAMPLER_SLOTS = 20, FP_HOST_UNITS = FP_FIRST_SAMPLER_UNIT + FP_SAMPLER_SLOTS };
enum { FP_HOST_TARGETS = 3, FP_HOST_MESSAGE_SIZE = 512 };

enum { FP_KNOWN_OBJECTS = 16 };

/* A framebuffer object as it was described, and fp_webgl_framebuffer_changes at that time. */
typedef struct fp_known_object {
    GLint name;
    unsigned changes;
    fp_surface surface;
} fp_known_object;

/* The binding points of fixpipe's uniform blocks. They are the last that every host has. */
enum { FP_STATE_BLOCK, FP_OBJECTS_BLOCK, FP_HOST_BLOCKS, FP_FIRST_BLOCK_BINDING = 22 };

typedef struct fp_host_block {
    GLint buffer, offset, size;
} fp_host_block;

typedef struct fp_host_unit {
    GLint textures[FP_HOST_TARGETS];
    GLint sampler;
} fp_host_unit;

/* Faults and habits of single drivers. Each work-around applies only where its member is set. */
typedef struct fp_host_quirks {
    /* llvmpipe and softpipe read a draw's buffers before it returns, and fill pixels only after a flush. */
    bool fills_after_flush;
    /* llvmpipe 22 has a short cut for shaders that only move and multiply, and mixes up channels there. */
    bool has_faulty_short_cut;
    /* llvmpipe lets a core or GLES point into the row below the scissor box. */
    bool points_leave_scissor;
    /* On llvmpipe a swap reaches the screen, but not the front buffer that GL reads and draws over. */
    bool front_misses_swaps;
    /* Firefox blits into no texture the depths of a canvas without stencil, or of a 16-bit renderbuffer; see
     * depth_search.c. */
    bool hides_16_bit_depth;
    /* Firefox raises an error, and warns, when asked for the alpha size of a canvas without alpha. */
    bool refuses_alpha_size;
    /* Chromium warns at each read of a GL_STREAM_READ buffer that no fence has waited for. Firefox warns at
     * any other usage, but takes glFinish for that fence. */
    bool warns_of_stream_reads, wants_finish_before_reads;
} fp_host_quirks;

/* Framebuffers in place of a window's buffers, each 0 until it is needed. See meta/stand_in.h. */
typedef struct fp_stand_ins {
    GLuint back, front, both; /* of the draw surface; `both` has the back buffer first */
    GLuint read_front;        /* of a read surface that is another */
    bool hides_front;         /* the window's own front buffer is never chosen, or a flush would show it */
    bool lacks_front;         /* no surface has one that the host can reach */
} fp_stand_ins;

/* The host's framebuffer for one of GL's framebuffer objects. */
typedef struct fp_host_object {
    GLuint name; /* 0 while GL has none bound */
    fp_surface surface;
    unsigned outputs; /* a bit for each colour attachment that is drawn into */
    int size[2];
    GLenum color_format, depth_format; /* of the first output, and of depth or stencil */
} fp_host_object;

typedef struct fp_host {
    GladGLContext gl;
    PFNGLCLIPCONTROLPROC clip_control; /* NULL where the host has none */
    fp_device_limits limits;
    fp_host_quirks quirks;
    fp_surface surface; /* up to date while the host is acquired */
    fp_surface window, read_window;
    fp_stand_ins stand_ins;
    fp_host_object drawn_object, read_object;        /* only while the host is acquired */
    fp_surface surface_behind;                       /* what `surface` is without `drawn_object` */
    bool reads_elsewhere;                            /* the read surface is not the draw surface */
    bool has_srgb_control;                           /* GL_EXT_sRGB_write_control */
    fp_known_object known_objects[FP_KNOWN_OBJECTS]; /* the latest first; only on a watched host */
    fp_device_reporter *report;
    void *report_user;
    const fp_framebuffer_state *framebuffer;
    GLuint vertex_array; /* has no arrays, for draws that make their vertices from gl_VertexID */
    /* Hands the host the draws that are still being gathered. */
    void (*submit_pending)(void *user);
    void *pending_user;
    fp_device_counts counts;

    bool is_exclusive; /* nothing else changes the host's state, so it is never read or put back */
    bool is_watched;   /* see webgl_watch.h */
    bool is_acquired, is_abandoned, is_timed;
    fp_host_state state; /* as the host has it now */
    fp_host_state saved; /* as the program left it */

    unsigned noted_units; /* a bit for each unit that `units` and `saved_units` describe */
    GLint active_unit, saved_active_unit;
    fp_host_unit units[FP_HOST_UNITS], saved_units[FP_HOST_UNITS];

    unsigned noted_blocks; /* likewise */
    fp_host_block blocks[FP_HOST_BLOCKS], saved_blocks[FP_HOST_BLOCKS];
} fp_host;

/* Loads the functions of the current context into a zeroed `host` whose reporter is set. Reports why not. */
bool fp_host_open(fp_host *host, fixpipe_loader load);
void fp_host_close(fp_host *host);

/* For a host that is gone or not current: from here on, the functions that delete objects do nothing. */
void fp_host_abandon(fp_host *host);

/* Asks the host. The buffers of framebuffer 0 keep their values in `state` while it is not bound. */
void fp_host_read_state(fp_host *host, fp_host_state *state);

/* Makes the calls that take the host from host->state to `state`. */
void fp_host_apply(fp_host *host, const fp_host_state *state);

/* glGetIntegerv, which on a watched host does not wait. */
void fp_host_get_integers(const fp_host *host, GLenum name, GLint *values);

/* The side of the square viewport, at the origin, under which vertices in window coordinates are drawn. */
GLint fp_window_viewport_size(const fp_host *host);

bool fp_host_has_extension(const fp_host *host, const char *name);

/* Fills in the limits that concern formats and filters. */
void fp_host_find_formats(fp_host *host);

/* The first reads the state of a new host and describes its window. The second describes the framebuffer that
 * the saved state draws into. */
void fp_host_inspect(fp_host *host);
void fp_host_describe_surface(fp_host *host);

/* For an acquired, exclusive host that is current with new surfaces. Their `is_double_buffered` stays. */
void fp_host_describe_windows(fp_host *host, bool reads_elsewhere);

/* Describes the framebuffer object that is bound for drawing, by its attachment `color`. */
void fp_host_describe_object(const fp_host *host, GLenum color, fp_surface *surface);

/* For the framebuffer that the program has bound for drawing or for reading. A window has no attachments. */
GLint fp_host_count_attachments(const fp_host *host, bool is_drawn);
void fp_host_choose_attachment(const fp_host *host, bool is_drawn, GLenum buffer);

/* Brings `surface` up to date without acquiring the host. */
const fp_surface *fp_host_current_surface(fp_host *host);

void fp_host_acquire(fp_host *host);
void fp_host_release(fp_host *host);
/* Puts back what was saved, even on an exclusive host. */
void fp_host_restore(fp_host *host);

/* More bits than a stencil buffer has, and few enough for glGetIntegerv to give them back. */
enum { FP_STENCIL_BITS = 0xFFFF };

/* A state in which nothing is enabled, everything can be written and pixels are packed tightly, with the
 * program's framebuffers bound and GL's draw buffer chosen. */
fp_host_state fp_host_plain_state(const fp_host *host);

/* Starts any work but a draw of GL's primitives: acquires the host, submits what is pending, and returns the
 * plain state. Change that, fp_host_apply it, and call host->gl. Nothing needs putting back. */
fp_host_state fp_host_begin(fp_host *host);

/* These add GL's scissor test to such a state, the second with dithering and the write masks. */
void fp_host_add_scissor(const fp_raster_state *raster, fp_host_state *state);
void fp_host_limit_writes(const fp_host *host, const fp_raster_state *raster, fp_host_state *state);

/* Around a call that may keep the host busy, for the statistics. */
uint64_t fp_host_start_clock(const fp_host *host);
void fp_host_stop_clock(fp_host *host, uint64_t start);

/* True if the program has changed the state since fp_host_acquire. Its changes then count as saved. */
bool fp_host_notice_changes(fp_host *host);

/* Binds to GL_TEXTURE_2D, GL_TEXTURE_3D or GL_TEXTURE_CUBE_MAP of a unit with no sampler object. */
void fp_host_bind_texture(fp_host *host, int unit, GLenum target, GLuint name);

/* The same on FP_SCRATCH_UNIT, which becomes the active one, so that glTex* calls reach the texture. */
void fp_host_edit_texture(fp_host *host, GLenum target, GLuint name);

void fp_host_bind_block(fp_host *host, int block, fp_host_block range);

/* A new name. Where hosts share, it may be one that another host has deleted while this one had it bound. */
GLuint fp_host_create_texture(fp_host *host);

/* Has every texture bound again at its next use. */
void fp_host_forget_textures(fp_host *host);

/* These ignore 0, and keep the record of bindings true. */
void fp_host_delete_buffer(fp_host *host, GLuint name);
void fp_host_delete_texture(fp_host *host, GLuint name);
void fp_host_delete_framebuffer(fp_host *host, GLuint name);
void fp_host_delete_renderbuffer(fp_host *host, GLuint name);

__attribute__((format(printf, 3, 4))) void fp_host_report(fp_host *host, GLenum error, const char *format,
                                                          ...);

/* Due after a call that allocates on the host. If memory ran out there, reports that there is no room
 * for `what` and returns false. It is a query, so a steady frame does not call it. */
bool fp_host_allocated(fp_host *host, const char *what);
/* The same, but a lack of memory is not reported. */
bool fp_host_has_room(fp_host *host, const char *what);

/* Links two shaders, each given without its #version and precision lines. Reports a failure with the
 * host's log and returns 0. */
GLuint fp_host_link(fp_host *host, const char *vertex_source, const char *fragment_source);

/* The same, with transform feedback of the first `captured` of the outputs captured0, captured1 and so on,
 * interleaved. */
enum { FP_MOST_CAPTURED = 64 };
GLuint fp_host_link_capturing(fp_host *host, const char *vertex_source, const char *fragment_source,
                              int captured);

#endif
