/* A context, and the gate that every command passes. */
#ifndef FP_GL_CONTEXT_CONTEXT_H
#define FP_GL_CONTEXT_CONTEXT_H

#include "device/device.h"
#include "gl/api/stats.h"
#include "gl/context/watch.h"
#include "gl/framebuffer/objects.h"
#include "gl/list/lists.h"
#include "gl/program/objects.h"
#include "gl/state/state.h"
#include "gl/state_rows.h"
#include "gl/texture/textures.h"
#include "gl/vertex/batch.h"

/* Reasons for an entry point to leave its fast path. */
enum {
    FP_GATE_PRIMITIVE = 1 << 0, /* between glBegin and glEnd */
    FP_GATE_VERTICES = 1 << 1,  /* the batch holds something */
    FP_GATE_COMPILING = 1 << 2  /* a display list is open */
};

typedef struct fp_matrix_stack {
    double **top; /* in the geometry state */
    double *bottom, *limit;
    unsigned dirty;
} fp_matrix_stack;

/* For the texture units that have no coordinates. As in Mesa, matrix commands there raise no error. */
typedef struct fp_spare_stack {
    fp_matrix_stack stack;
    double *top;
    _Alignas(64) double matrices[FP_TEXTURE_MATRIX_DEPTH][16];
} fp_spare_stack;

typedef struct fp_attrib_frame {
    GLbitfield mask;
    fp_state state; /* only the groups in the mask */
    fp_saved_textures textures;
    fp_saved_buffers buffers;
} fp_attrib_frame;

/* A frame is allocated when it is first used, and kept. */
typedef struct fp_attrib_stack {
    int depth;
    fp_attrib_frame *frames[FP_ATTRIB_DEPTH];
} fp_attrib_stack;

typedef struct fp_tracing {
    bool is_on;
    fp_watcher *watcher; /* may be NULL */
    void *watch;         /* the watcher's own */
    fixpipe_tracer tracer;
    size_t next_serial;
    size_t serials[FP_BATCH_SLOTS]; /* by slot */
} fp_tracing;

typedef struct fp_attachment {
    fixpipe_loader loader;
    unsigned flags;
    fixpipe_proc *procs;                    /* what the mixed loader has had from `loader`, or NULL */
    bool has_own_viewport, has_own_scissor; /* the program has set them, so they are not the host's */
    char renderer[256];
    char error[512];
} fp_attachment;

struct fixpipe_context {
    fp_object object; /* one reference from its maker, and one from the thread where it is current */
    unsigned gate;
    unsigned dirty;   /* FP_DIRTY_* bits */
    const char *call; /* the command that is running */
    fp_matrix_stack *stack;
    GLenum error;
    fp_device *device;        /* NULL without a host */
    struct fp_figure *figure; /* while an SVG is recorded */
    fp_stats stats;

    fp_state state;
    fp_shared *shared;
    fp_list_machine lists;
    fp_context_glsl glsl;
    fp_maps maps;
    fp_vertex_array_objects vertex_arrays;
    fp_names queries;
    GLuint active_query;
    fp_context_textures textures;
    fp_context_framebuffers framebuffers;
    fp_attrib_stack attribs, client_attribs;
    fp_matrix_stack stacks[FP_MATRIX_COUNT + FP_ASM_PROGRAM_MATRICES];
    _Alignas(64) double matrices[2 * FP_MATRIX_DEPTH + FP_TEXTURE_UNITS * FP_TEXTURE_MATRIX_DEPTH +
                                 FP_ASM_PROGRAM_MATRICES * FP_PROGRAM_MATRIX_DEPTH][16];
    fp_spare_stack spare_stack;

    void *memory; /* what to free */
    atomic_bool is_current;
    bool is_default;
    bool prints_messages;
    fixpipe_debug_callback debug_callback;
    void *debug_user;
    fp_tracing tracing;
    fp_attachment host;

    fp_batch batch;
    fp_pipeline pipeline;
    fp_context_assembly assembly;
};

/* NULL until the thread's first call. */
extern FP_THREAD_LOCAL fixpipe_context *fp_context_of_thread;
#define fp_thread_context FP_PER_THREAD(fp_context_of_thread)

/* The current context, about to run `call`; NULL when memory runs out. */
fixpipe_context *fp_enter(const char *call);

/* Deals with the FP_GATE_PRIMITIVE and FP_GATE_VERTICES bits of `gate`: the first is an error, and the
 * second draws the batch. Returns whether the command may run. */
static inline bool fp_admit(fixpipe_context *ctx, unsigned gate)
{
    if (FP_UNLIKELY(ctx->gate & gate & FP_GATE_PRIMITIVE)) {
        fp_error(ctx, GL_INVALID_OPERATION, "it is not allowed between glBegin and glEnd");
        return false;
    }
    if (ctx->gate & gate & FP_GATE_VERTICES)
        fp_flush_vertices(ctx);
    return true;
}

/* Call it before asking which programs are in force: assembly programs take effect lazily. */
static inline void fp_validate_assembly(fixpipe_context *ctx)
{
    if (FP_UNLIKELY(ctx->dirty & FP_DIRTY_ASSEMBLY))
        fp_update_assembly(ctx);
}

/* Whether the programs in force may run. False after an error. */
static inline bool fp_can_run_stages(fixpipe_context *ctx)
{
    fp_validate_assembly(ctx);
    for (int stage = 0; fp_has(ctx, FP_GL21) && stage < FP_STAGES; stage++) {
        const char *problem = fp_stage_in_force(&ctx->state.program, stage)->problem;
        if (FP_UNLIKELY(problem)) {
            fp_error(ctx, GL_INVALID_OPERATION, "%s", problem);
            return false;
        }
    }
    return true;
}

/* The checks of every command that makes primitives or fragments. False after an error. */
static inline bool fp_can_render(fixpipe_context *ctx)
{
    return fp_can_draw(ctx) && fp_can_run_stages(ctx);
}

/* matrix.c */
void fp_init_matrices(fixpipe_context *ctx);
void fp_choose_stack(fixpipe_context *ctx); /* after the matrix mode or the active texture changes */
void fp_plane_to_eye(const fixpipe_context *ctx, double eye[4], const double object[4]);

/* lighting.c, texgen.c */
void fp_init_lighting(fp_lighting *lighting);
void fp_init_texgen(fp_texgen_unit *unit);
/* Materials take the current colour only when they are read, or may stop tracking it. */
void fp_track_color(fixpipe_context *ctx);
/* The attributes that a valid glMaterial call sets to the colour `value`; 0 for any other call. */
fp_attribute_mask fp_material_colors(GLenum face, GLenum pname, const fp_parameter *parameter,
                                     fp_vec4 *value);

/* attrib.c */
void fp_free_attrib_stacks(fixpipe_context *ctx);
/* As if `from` pushed the groups and `to` popped them. */
void fp_copy_attribs(fixpipe_context *to, fixpipe_context *from, GLbitfield mask);

/* framebuffer/queries.c: what the active query counts in, or NULL. */
fp_sample_query *fp_active_counter(fixpipe_context *ctx);

/* render_mode.c: in GL_FEEDBACK, writes a token and the raster position, if that is valid. */
void fp_feed_back_raster_pos(fixpipe_context *ctx, GLenum token);

/* trace.c: shows a vertex to the tracer, and returns its number. */
size_t fp_report_vertex(fixpipe_context *ctx, fp_vec4 position);

#endif
