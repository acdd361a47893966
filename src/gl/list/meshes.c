/* Turns the stretches of a finished display list that are only glBegin, vertices, attributes, the colours of
 * materials and glEnd into meshes. An attribute that a stretch does not give keeps coming from the current
 * state. */
#include "gl/context/context.h"
#include "pipeline/mesh.h"

#include <stdlib.h>

enum { MAX_MESH_VERTICES = 1 << 24 };

typedef struct stretch {
    const unsigned char *start, *end; /* nodes */
    uint32_t vertex_count, primitive_count;
    fp_attribute_mask carried;     /* the attributes that every vertex has been given */
    fp_attribute_mask given;       /* those that are given anywhere */
    uint32_t vertices_at_material; /* the count at the latest colour of a material */
    fp_replay begin;               /* of all its primitives: glBegin's, or that of a draw from arrays */
} stretch;

static const fp_node *node_at(const unsigned char *address)
{
    return (const fp_node *)address;
}

/* The attribute that a node sets, with the position for a vertex; -1 for any other node. */
static int attribute_of(const fp_node *node, fp_vec4 *value)
{
    if (node->replay == fp_replays[FP_OP_vertex]) {
        *value = ((const fp_vertex_arguments *)(node + 1))->value;
        return FP_ATTRIBUTE_POSITION;
    }
    if (node->replay == fp_replays[FP_OP_attribute]) {
        const fp_attribute_arguments *arguments = (const void *)(node + 1);
        *value = arguments->value;
        return arguments->attribute;
    }
    if (node->replay == fp_replays[FP_OP_rare_attribute]) {
        const fp_rare_attribute_arguments *arguments = (const void *)(node + 1);
        *value = arguments->value;
        return arguments->attribute;
    }
    const fp_multi_tex_coord_arguments *arguments = (const void *)(node + 1);
    if (node->replay != fp_replays[FP_OP_multi_tex_coord] ||
        arguments->target - GL_TEXTURE0 >= FP_TEXTURE_UNITS)
        return -1;
    *value = arguments->value;
    return FP_ATTRIBUTE_TEXTURE0 + (int)(arguments->target - GL_TEXTURE0);
}

/* The same as a mask, since one glMaterial can set four. */
static fp_attribute_mask attributes_of(const fp_node *node, fp_vec4 *value)
{
    const int attribute = attribute_of(node, value);
    if (attribute >= 0)
        return FP_ATTRIBUTE_BIT(attribute);
    const fp_material_arguments *arguments = (const void *)(node + 1);
    return node->replay == fp_replays[FP_OP_material]
               ? fp_material_colors(arguments->face, arguments->pname, arguments->parameter, value)
               : 0;
}

static void replay_array_begin(fixpipe_context *ctx, const void *arguments)
{
    fp_replays[FP_OP_begin](ctx, arguments);
}

void fp_record_array_begin(fixpipe_context *ctx, GLenum mode)
{
    const fp_begin_arguments arguments = {mode, ctx->call};
    fp_list_append_call(ctx, replay_array_begin, &arguments, sizeof arguments);
}

/* GL_POLYGON + 1 for a node that begins no valid primitive. */
static GLenum mode_of(const fp_node *node)
{
    const bool begins = node->replay == fp_replays[FP_OP_begin] || node->replay == replay_array_begin;
    return begins ? ((const fp_begin_arguments *)(node + 1))->mode : GL_POLYGON + 1;
}

/* A stretch as it grows, node by node. */
typedef struct survey {
    stretch open;
    const unsigned char *after_materials; /* those before the first glBegin */
    bool is_inside;
    bool expects_shader; /* under one, glMaterial waits for glEnd, which a mesh cannot express */
} survey;

/* False if the node cannot be part of the stretch. */
static bool take_node(survey *seen, const fp_node *node)
{
    stretch *open = &seen->open;
    fp_vec4 value;
    const fp_attribute_mask attributes = attributes_of(node, &value);
    if (attributes == FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION)) {
        if (!seen->is_inside || (open->vertex_count && open->given != open->carried) ||
            open->vertex_count == MAX_MESH_VERTICES)
            return false;
        open->carried = open->given;
        open->vertex_count++;
    } else if (attributes & FP_MATERIAL_ATTRIBUTES) {
        if (seen->is_inside ? seen->expects_shader
                            : open->vertex_count - open->vertices_at_material >= FP_VERTICES_OF_A_MATERIAL)
            return false;
        if (!seen->is_inside && !open->primitive_count)
            seen->after_materials = open->end + node->size;
        open->vertices_at_material = open->vertex_count;
    } else if (seen->is_inside && node->replay == fp_replays[FP_OP_end]) {
        seen->is_inside = false;
        open->primitive_count++;
    } else if (!attributes) {
        if (seen->is_inside || mode_of(node) > GL_POLYGON || (open->begin && open->begin != node->replay))
            return false;
        seen->is_inside = true;
        open->begin = node->replay;
    }
    open->given |= attributes;
    open->end += node->size;
    return true;
}

/* The longest stretch of whole primitives from `start` on. One with no vertex is to be left as it is. */
static stretch measure(const unsigned char *start, const unsigned char *limit, bool expects_shader)
{
    stretch whole = {0};
    survey seen = {.open = {.start = start, .end = start, .given = FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION)},
                   .expects_shader = expects_shader};
    while (seen.open.end < limit && take_node(&seen, node_at(seen.open.end)))
        if (seen.open.primitive_count > whole.primitive_count)
            whole = seen.open;
    /* A material that never changes is quicker to leave out. */
    if (seen.after_materials && whole.vertex_count && !whole.vertices_at_material)
        return (stretch){.start = start, .end = seen.after_materials};
    if (whole.vertex_count)
        return whole;
    return (stretch){.start = start,
                     .end = seen.open.end == start ? start + node_at(start)->size : seen.open.end};
}

/* Fills in the vertices and the primitives, and leaves the last value of each attribute in `current`. */
static void gather(const stretch *from, fp_vec4 *values, fp_primitive *primitive,
                   fp_vec4 current[FP_PER_VERTEX_COUNT])
{
    uint32_t count = 0;
    for (const unsigned char *at = from->start; at < from->end; at += node_at(at)->size) {
        fp_vec4 value;
        const fp_attribute_mask attributes = attributes_of(node_at(at), &value);
        FP_EACH_ATTRIBUTE (attribute, attributes)
            current[attribute] = value;
        if (attributes == FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION)) {
            FP_EACH_ATTRIBUTE (carried, from->carried)
                *values++ = current[carried];
            count++;
        } else if (node_at(at)->replay == from->begin) {
            *primitive = (fp_primitive){.mode = mode_of(node_at(at)), .first = count};
        } else if (!attributes) {
            primitive->count = count - primitive->first;
            primitive++;
        }
    }
}

/* Replays the mesh as immediate-mode calls, where it cannot be drawn whole. */
static void pass_vertices(fixpipe_context *ctx, const fp_mesh *mesh)
{
    for (const fp_primitive *primitive = mesh->primitives;
         primitive < mesh->primitives + mesh->primitive_count; primitive++) {
        if (fp_admit(ctx, FP_GATE_PRIMITIVE))
            fp_begin(ctx, primitive->mode);
        for (uint32_t i = primitive->first; i < primitive->first + primitive->count; i++) {
            FP_EACH_ATTRIBUTE (attribute, mesh->per_vertex & ~FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION))
                fp_set_attribute(ctx, (int)attribute, mesh->arrays[attribute][mesh->elements[i]]);
            fp_vertex(ctx, mesh->arrays[FP_ATTRIBUTE_POSITION][mesh->elements[i]]);
        }
        fp_end(ctx);
    }
}

static bool draw_mesh(fixpipe_context *ctx, fp_mesh *mesh)
{
    fp_pipeline *pipeline = &ctx->pipeline;
    if (!fp_can_render(ctx))
        return true;
    fp_validate(ctx);
    if (fp_is_out_of_view(&pipeline->tnl, &mesh->box)) {
        fp_count_culled(pipeline, mesh->size);
        return true;
    }
    if ((mesh->modes & ~fp_modes_on_host(ctx, mesh->per_vertex)) || !mesh->modes ||
        !fp_device_draw_mesh(ctx->device, mesh, ctx->state.current))
        return fp_draw_mesh(pipeline, mesh, ctx->state.current);
    pipeline->counts.vertices += mesh->vertex_count;
    pipeline->counts.primitives += mesh->size;
    return true;
}

static void replay_mesh(fixpipe_context *ctx, const void *arguments)
{
    fp_mesh *mesh = *(fp_mesh *const *)arguments;
    bool is_drawn = false;
    const bool sets_materials = (mesh->per_vertex & FP_MATERIAL_ATTRIBUTES) ||
                                (ctx->state.geometry.lighting.color_material &&
                                 (mesh->per_vertex & FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_COLOR)));
    fp_validate_assembly(ctx);
    if (!(ctx->gate & FP_GATE_PRIMITIVE) && !ctx->tracing.is_on &&
        !(sets_materials && fp_shaders_read_materials(ctx))) {
        fp_admit(ctx, FP_GATE_VERTICES);
        FP_TIME_PIPELINE(ctx, 1);
        is_drawn = draw_mesh(ctx, mesh);
        FP_TIME_PIPELINE(ctx, -1);
    }
    if (!is_drawn)
        pass_vertices(ctx, mesh);
}

/* Inside a primitive, a draw from arrays is refused whole, where glBegin's vertices would join in. */
static void replay_array_mesh(fixpipe_context *ctx, const void *arguments)
{
    ctx->call = "glCallList";
    if (fp_admit(ctx, FP_GATE_PRIMITIVE))
        replay_mesh(ctx, arguments);
}

static void *allocate(void *ctx, size_t size)
{
    return fp_list_allocate(ctx, 1, size);
}

/* The mesh, between nodes that set its constant attributes and nodes that leave the last values current. */
static bool append_mesh(fixpipe_context *ctx, const stretch *from)
{
    const size_t vectors = (size_t)from->vertex_count * fp_count_attributes(from->carried);
    fp_vec4 *values = calloc(vectors + from->primitive_count, sizeof *values);
    _Static_assert(sizeof(fp_primitive) <= sizeof *values, "the primitives follow the values");
    if (!values)
        return false;
    fp_primitive *primitives = (fp_primitive *)(values + vectors);
    fp_vec4 last[FP_PER_VERTEX_COUNT] = {0};
    gather(from, values, primitives, last);
    const fp_mesh_source source = {from->carried, values, primitives, from->vertex_count,
                                   from->primitive_count};
    fp_mesh *mesh = fp_build_mesh(&source, allocate, ctx);
    if (mesh) {
        mesh->mirrors.store = &ctx->shared->buffer_store;
        mesh->next = ctx->lists.open->meshes;
        ctx->lists.open->meshes = mesh;
        fp_attribute_mask changed = from->given & ~FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION);
        const fp_vec4 *first = values;
        FP_EACH_ATTRIBUTE (attribute, from->carried) {
            if (!(mesh->per_vertex & FP_ATTRIBUTE_BIT(attribute))) {
                fp_record_any_attribute(ctx, (int)attribute, *first);
                changed &=
                    fp_same_bits(*first, last[attribute]) ? ~FP_ATTRIBUTE_BIT(attribute) : FP_ALL_ATTRIBUTES;
            }
            first++;
        }
        fp_list_append_call(ctx, from->begin == replay_array_begin ? replay_array_mesh : replay_mesh, &mesh,
                            sizeof(const fp_mesh *));
        FP_EACH_ATTRIBUTE (attribute, changed)
            fp_record_any_attribute(ctx, (int)attribute, last[attribute]);
    }
    free(values);
    return mesh != NULL;
}

void fp_record_any_attribute(fixpipe_context *ctx, int attribute, fp_vec4 value)
{
    if (attribute == FP_ATTRIBUTE_POSITION)
        fp_record_vertex(ctx, value);
    else if (FP_COMMON_ATTRIBUTES & FP_ATTRIBUTE_BIT(attribute))
        fp_record_attribute(ctx, attribute, value);
    else
        fp_record_rare_attribute(ctx, attribute, value);
}

void fp_compile_meshes(fixpipe_context *ctx)
{
    fp_list *list = ctx->lists.open;
    unsigned char *nodes = list->nodes;
    if (!list->size || ctx->lists.has_failed)
        return;
    const unsigned char *limit = nodes + list->size;
    list->nodes = NULL;
    list->size = ctx->lists.capacity = 0;
    for (const unsigned char *at = nodes; at < limit && !ctx->lists.has_failed;) {
        const stretch next = measure(at, limit, ctx->state.program.expects_vertex_stage);
        if (next.vertex_count && append_mesh(ctx, &next))
            at = next.end;
        for (; at < next.end; at += node_at(at)->size)
            fp_list_append_call(ctx, node_at(at)->replay, node_at(at) + 1,
                                node_at(at)->size - sizeof(fp_node));
    }
    free(nodes);
}
