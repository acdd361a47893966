/* The device: all that draws with a host, which is a GL 3.3 core, GLES 3.0 or WebGL2 context. This is the
 * only header of it that the layers above include. A device reports its failures itself. */
#ifndef FP_DEVICE_DEVICE_H
#define FP_DEVICE_DEVICE_H

#include "image/convert.h"
#include "pipeline/array_draw.h"
#include "pipeline/mesh.h"
#include "resource/framebuffer.h"
#include "state/framebuffer.h"
#include "state/geometry.h"
#include "state/program.h"
#include "state/raster.h"
#include "util/object.h"

#include <GL/fixpipe.h>

typedef struct fp_device fp_device;

/* ---- Life ---- */

/* The context's state, which outlives the device. */
typedef struct fp_device_sources {
    const fp_geometry_state *geometry;
    const fp_raster_state *raster;
    const fp_framebuffer_state *framebuffer;
    const fp_texture_state *texture;
    const fp_program_state *program;
    const fp_vec4 *current;      /* by attribute */
    const fp_pipeline *pipeline; /* has the constants of the host's vertex shader too */
    fp_buffer_store *buffers;
} fp_device_sources;

/* `error` is the GL error to raise, or GL_NO_ERROR for a warning. */
typedef void fp_device_reporter(void *user, GLenum error, const char *message);

/* Hosts that share their objects, and so keep one copy of each texture of a store. It starts with an
 * fp_object, and has a reference for each host, whether or not that has a device now. */
typedef struct fp_host_group fp_host_group;

/* The store outlives it. NULL if memory runs out. */
fp_host_group *fp_host_group_create(fp_texture_store *store);

typedef struct fp_device_setup {
    fixpipe_loader loader;
    fp_device_reporter *report;
    void *report_user;
    bool is_exclusive;    /* nothing else changes the host's state */
    fp_host_group *group; /* NULL for a host that may share nothing */
    fp_device_sources sources;
} fp_device_setup;

/* A device on the calling thread's host context, or NULL. */
fp_device *fp_device_create(const fp_device_setup *setup);

/* The host is current, and the device flushed. */
void fp_device_destroy(fp_device *device);

/* Frees the device without a call to the host. The other hosts of its group delete its objects. */
void fp_device_abandon(fp_device *device);

/* A browser may take the host away, and give it back empty; nothing else does. `listener` hears of both from
 * the event loop, with that host current, and outlives the device. Each `user` has one at most. */
typedef void fp_loss_listener(void *user, bool is_restored);
void fp_device_listen_for_loss(const fp_device *device, fp_loss_listener *listener, void *user);
void fp_device_stop_listening(void *user);

/* ---- Capabilities ---- */

typedef struct fp_device_limits {
    char renderer[200];
    bool is_gles, is_webgl;
    bool is_software;    /* it rasterises on the CPU */
    bool has_read_depth; /* GL_NV_read_depth */
    bool has_clip_control, has_clip_distances;
    GLint texture_size, texture_3d_size, cube_map_size, renderbuffer_size;
    GLint viewport_size[2];
    GLint draw_buffers; /* up to FP_DRAW_BUFFERS */
    GLint samples;      /* a power of two, from 4 up */
    GLint subpixel_bits;
    GLint uniform_alignment;
    GLint uniform_components[FP_STAGES], varying_components;
    float point_size;         /* the largest that gl_PointSize can give */
    float anisotropy;         /* the most; 0 if it has no such filter */
    unsigned format_features; /* FP_HAS_* */
} fp_device_limits;

/* What the program draws into: its window, or a framebuffer object of its own. */
typedef struct fp_surface {
    GLint color_bits[4], depth_bits, stencil_bits;
    GLint samples;    /* 0 unless multisampled */
    int draw_buffers; /* of a framebuffer object: up to the last in use, and at least 1 */
    bool is_object;   /* a framebuffer object */
    bool has_float_color, has_float_depth, is_srgb;
    bool lacks_alpha;                   /* to GL, whatever the host keeps; only for GL's own objects */
    bool is_double_buffered, is_stereo; /* both describe the window, whatever is bound */
} fp_surface;

const fp_device_limits *fp_device_limits_of(const fp_device *device);
const fp_surface *fp_device_window(const fp_device *device);

/* What the program has bound on the host for drawing now. */
const fp_surface *fp_device_surface(fp_device *device);

/* The host's viewport and scissor box, as the program last left them. */
const GLint *fp_device_saved_viewport(const fp_device *device);
const GLint *fp_device_saved_scissor(const fp_device *device);

/* Asks the host, whose names begin with GL_. */
bool fp_device_has_extension(const fp_device *device, const char *name);

/* ---- Drawing ---- */

/* Saves the program's state of the host, if that is not done yet. Whatever needs the host does so too. */
void fp_device_acquire(fp_device *device);
bool fp_device_is_acquired(const fp_device *device);

/* Reads the groups of state in `dirty` again, and returns the sink that draws finished primitives under them.
 * Due before drawing whenever one of FP_DIRTY_SINK has changed. A flush counts as FP_DIRTY_RASTER. */
fp_sink *fp_device_update(fp_device *device, unsigned dirty);

/* Describes the vertex stage that an updated device has in force. False for fixed function. */
bool fp_device_vertex_shader(fp_device *device, fp_vertex_shader *shader);

fixpipe_route fp_device_route(const fp_device *device);

/* The next five are for the host route, with the device updated and the pipeline prepared for its sink. */

/* A bit for each of GL_POINTS to GL_POLYGON that the host can transform and draw, where the `per_vertex`
 * attributes have arrays and the others are `current`. The rest have to go through the pipeline. */
unsigned fp_device_host_modes(fp_device *device, fp_attribute_mask per_vertex, const fp_vec4 *current);

/* These draw primitives of such modes. The first takes up to FP_BATCH_SLOTS vertices. The others return
 * false, with nothing drawn, where the pipeline has to stand in after all, as when memory runs out. */
void fp_device_draw_vertices(fp_device *device, const fp_vertices *vertices, const fp_primitive *primitives,
                             size_t count);
bool fp_device_draw_arrays(fp_device *device, const fp_array_draw *draw, const fp_vec4 *current);
bool fp_device_draw_mesh(fp_device *device, fp_mesh *mesh, const fp_vec4 *current);

void fp_device_clear(fp_device *device, GLbitfield mask);

/* Draws what is pending, and releases the host. */
void fp_device_flush(fp_device *device);

/* After that: glFlush, and glFinish, which returns the nanoseconds that it waited if the device is timed. */
void fp_device_flush_host(fp_device *device);
uint64_t fp_device_finish(fp_device *device);

/* True if the program has changed the host's state while it was acquired. */
bool fp_device_notice_changes(fp_device *device);

/* ---- Windows. With a window system's help, those of any exclusive host act as legacy ones. ---- */

/* Each acts on the thread's draw surface, or without `is_drawn` on its read surface. Images are GL_RGBA in
 * 32 bits, with no padding. */
typedef struct fp_window_system {
    bool (*measure)(bool is_drawn, int size[2]);
    void (*swap)(void);
    /* Makes that surface the one that the host reads. */
    void (*read_from)(bool is_drawn);
    /* What was kept, or what the screen shows. False if there is neither. */
    bool (*fetch_front)(bool is_drawn, const fp_image *to);
    void (*keep_front)(const fp_image *front);
} fp_window_system;

/* The surfaces that the host is current with. */
typedef struct fp_drawables {
    const fp_window_system *system; /* NULL if there are none */
    bool has_back, read_has_back;   /* GLES cannot tell */
    bool is_swapped;                /* it has a front buffer as well */
    bool reads_elsewhere;           /* the read surface is not the draw surface */
    bool lacks_front;               /* the host reaches only GL_BACK, as on EGL */
    bool shows_by_swap;             /* GL sees only a front buffer, which the host's back buffer stands for */
} fp_drawables;

/* After and before the host is made current with other surfaces. */
void fp_device_enter_window(fp_device *device, const fp_drawables *drawables);
void fp_device_leave_window(fp_device *device);

/* Due before any read, with GL_NONE for depth and stencil. True if the device then needs an update. */
bool fp_device_prepare_read(fp_device *device, GLenum read_buffer);

/* After a flush: the first shows what was drawn to the front buffer, and the second comes before a swap. */
void fp_device_show_front(fp_device *device);
void fp_device_prepare_swap(fp_device *device);

/* ---- GL's framebuffer objects ---- */

/* Directs draws or reads to a target, or for NULL back to the window, until the next flush. The caller holds
 * the lock of the textures' store. Due again after any change to a texture, or read of one, and an update is
 * due after it. False after a report. */
bool fp_device_bind_target(fp_device *device, bool is_drawn, const fp_render_target *target);

/* Whether copies stand for images that the host cannot attach. A new texture binding then counts as a change.
 */
bool fp_device_draws_to_copies(const fp_device *device);

/* Writes those copies back, which may free textures. The caller holds the lock. */
void fp_device_finish_drawing(fp_device *device);

typedef struct fp_blit {
    GLint from[4], to[4]; /* two corners each, which differ in x and y */
    GLbitfield mask;      /* of buffers that both sides have */
    GLenum filter, read_buffer;
    bool shares_images; /* one is on both sides */
} fp_blit;

void fp_device_blit(fp_device *device, const fp_blit *blit);

/* ---- Framebuffer objects that the program has made on the host ---- */

/* For the one that is bound for drawing or for reading. A window has no attachments. */
GLint fp_device_count_attachments(const fp_device *device, bool is_drawn);
void fp_device_choose_attachment(const fp_device *device, bool is_drawn, GLenum buffer);

/* ---- Pixels ---- */

typedef struct fp_pixel_read {
    GLenum read_buffer;
    GLint x, y;
    const fp_pixel_transfer *transfer; /* NULL for none */
    fp_luminance_rule luminance;
} fp_pixel_read;

/* `to` may be empty, or without memory, to check that the buffer exists. */
bool fp_device_read_pixels(fp_device *device, const fp_pixel_read *read, const fp_image *to);

typedef struct fp_pixel_draw {
    const fp_vec4 *raster; /* the raster position, by FP_OUTPUT_* */
    const float *zoom;
    const fp_pixel_transfer *transfer;
    bool bypasses_tests; /* depths are written as stencil indices are, and make no fragments */
    bool bypasses_masks; /* and then the scissor box and the write masks do not apply either */
    bool keeps_scissor;  /* but for the scissor box */
} fp_pixel_draw;

/* These three need an updated device. */
void fp_device_draw_pixels(fp_device *device, const fp_pixel_draw *draw, const fp_image *image);
void fp_device_copy_pixels(fp_device *device, const fp_pixel_draw *draw, GLenum read_buffer,
                           const GLint area[4], GLenum format);
/* (x, y) is the window position of the lower left corner, in whole pixels. */
void fp_device_draw_bitmap(fp_device *device, const fp_vec4 *raster, float x, float y,
                           const fp_image *bitmap);

/* `operation` is one of glAccum's. */
void fp_device_accumulate(fp_device *device, GLenum read_buffer, GLenum operation, float value);
void fp_device_clear_accumulation(fp_device *device, const float color[4]);

/* ---- Textures. The caller holds the lock of their store. ---- */

/* Copies from the read buffer to a box of an image, with its mipmaps if they are wanted, without the texels
 * leaving the host. False, with the image unchanged, where the host cannot. */
bool fp_device_copy_to_texture(fp_device *device, fp_texture *texture, int index, const fp_texel_box *box,
                               const fp_pixel_read *read);

/* The same from an image that has the size of the box. */
bool fp_device_write_texture(fp_device *device, fp_texture *texture, int index, const fp_texel_box *box,
                             const fp_texture_image *part);

/* The same for the mipmaps of a whole base level. */
bool fp_device_generate_mipmaps(fp_device *device, fp_texture *texture);

/* Brings the texels that only this device or its group has back to the CPU. False if memory runs out. */
bool fp_device_fetch_texture(fp_device *device, fp_texture *texture);

/* ---- Occlusion queries ---- */

/* Zeroed before its first use. It stays where it is until fp_device_forget_query. */
typedef struct fp_sample_query {
    uint64_t samples;
    uint32_t pending; /* the parts that have a result to add */
    /* The rest is the device's. A part is a host query: there is one for each stretch of draws. */
    struct fp_query_part *parts;
    uint32_t capacity;
    int polls;
    struct fp_sample_query *next, **link; /* among those with parts */
} fp_sample_query;

/* Later draws add to `query`, or to none for NULL. */
void fp_device_count_samples(fp_device *device, fp_sample_query *query);

/* Of a query that is not counting: whether its result has come, and waiting for that. */
bool fp_device_poll_query(fp_device *device, fp_sample_query *query);
void fp_device_wait_for_query(fp_device *device, fp_sample_query *query);

/* Deletes what the host has of a query that is not counting. */
void fp_device_forget_query(fp_device *device, fp_sample_query *query);

/* ---- Statistics ---- */

/* Running totals. */
typedef struct fp_device_counts {
    uint64_t draws, vertices, bytes;
    uint64_t nanoseconds; /* inside the host, while it is timed */
} fp_device_counts;

fp_device_counts fp_device_counts_of(const fp_device *device);

/* Zeroes them. */
void fp_device_restart_counts(fp_device *device, bool is_timed);

#endif
