/* Vertices on their way into the pipeline. A batch spans many glBegin and glEnd pairs. A command that
 * changes state draws it first, so it is always transformed under the state that is current. */
#ifndef FP_GL_VERTEX_BATCH_H
#define FP_GL_VERTEX_BATCH_H

#include "gl/context/debug.h"
#include "pipeline/pipeline.h"

enum {
    FP_BATCH_PRIMITIVES = 128,
    /* A material that lasts for fewer vertices than this becomes per-vertex attributes. */
    FP_VERTICES_OF_A_MATERIAL = 32
};

/* glVertex stores these every time. The others are stored only once they have changed. */
#define FP_COMMON_ATTRIBUTES                                                           \
    (FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION) | FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_NORMAL) | \
     FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_COLOR) | FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_TEXTURE0))

/* Vertex i of the batch is transformed into the pipeline's slot i. */
typedef struct fp_batch {
    uint32_t count;
    uint32_t transformed;
    uint32_t limit;         /* glVertex leaves its fast path at this count */
    fp_attribute_mask rare; /* the other attributes that differ between the vertices not yet transformed */
    bool reaches_host;      /* the sink is a device on the host route */
    bool has_missed_host;   /* a vertex shader could not run, and the program has been told */
    /* Under a vertex shader, the materials that glEnd will make current. */
    bool defers_materials;
    fp_material_state deferred_materials[2];
    uint32_t primitive_count;
    /* primitives[primitive_count] is open between glBegin and glEnd. */
    fp_primitive primitives[FP_BATCH_PRIMITIVES + 1];
    const fp_vec4 *arrays[FP_PER_VERTEX_COUNT];
    _Alignas(64) fp_vec4 attributes[FP_PER_VERTEX_COUNT][FP_BATCH_SLOTS + FP_PADDING + 4];
} fp_batch;

void fp_batch_init(fp_batch *batch);

/* Brings the pipeline and the sink up to date with the state. */
void fp_validate(fixpipe_context *ctx);

#define fp_has_vertex_shader(ctx) \
    (fp_stage_in_force(&(ctx)->state.program, FP_VERTEX_STAGE)->executable != NULL)

/* The part of fp_validate for a change of programs or uniforms. `device` is NULL if none can draw. */
struct fp_device;
void fp_follow_vertex_shader(fixpipe_context *ctx, struct fp_device *device);

/* Has the device take the host route, so that fixed function matches the depths of a later vertex stage. */
void fp_expect_vertex_stage(fixpipe_context *ctx);

/* After fp_validate: fp_device_host_modes, or 0 where everything goes through the pipeline. */
unsigned fp_modes_on_host(fixpipe_context *ctx, fp_attribute_mask per_vertex);

/* Whether drawing the batch now costs less than going on with it under another material. */
bool fp_can_draw_early(const fixpipe_context *ctx);

/* To a shader a material is a uniform, so each primitive has to be drawn before the next can change it. */
bool fp_shaders_read_materials(const fixpipe_context *ctx);

/* Transforms the vertices that wait, of which the `per_vertex` attributes are in the batch. */
void fp_transform_batch(fixpipe_context *ctx, fp_attribute_mask per_vertex);

/* Transforms or draws the vertices from glVertex that wait. A material may then change, even inside a
 * primitive.
 */
void fp_transform_pending(fixpipe_context *ctx);

/* Draws a full batch in the middle of a primitive, and keeps what the rest of it needs. */
void fp_wrap_batch(fixpipe_context *ctx);

/* Sends the batch to the sink. Not for use between glBegin and glEnd. */
void fp_flush_vertices(fixpipe_context *ctx);

/* Discards the batch. Not for use between glBegin and glEnd. */
void fp_drop_vertices(fixpipe_context *ctx);

/* Transforms one vertex under the current state, and leaves the batch alone. */
void fp_transform_alone(fixpipe_context *ctx, fp_vec4 position, unsigned wanted,
                        fp_vec4 result[FP_OUTPUT_COUNT]);

bool fp_check_mode(fixpipe_context *ctx, fp_reporter *report, GLenum mode);

/* The material colour that an attribute from FP_ATTRIBUTE_MATERIAL0 on stands for. */
static inline fp_vec4 *fp_material_color(fp_material_state materials[2], unsigned attribute)
{
    const unsigned color = attribute - FP_ATTRIBUTE_MATERIAL0;
    return (fp_vec4 *)materials[color / FP_MATERIAL_COLORS].colors[color % FP_MATERIAL_COLORS];
}

/* Sets any current attribute, or a colour of a material. */
void fp_set_attribute(fixpipe_context *ctx, int attribute, fp_vec4 value);

#endif
