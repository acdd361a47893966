/* Lights and materials (GL 1.5, sections 2.14.2 and 2.14.3). */
#include "gl/context/context.h"
#include "math/matrix.h"

void fp_init_lighting(fp_lighting *lighting)
{
    for (int i = 0; i < FP_LIGHTS; i++)
        lighting->lights[i] = fp_initial_light;
    for (int i = 0; i < 3; i++)
        lighting->lights[0].diffuse[i] = lighting->lights[0].specular[i] = 1;
    lighting->materials[FP_FRONT] = lighting->materials[FP_BACK] = fp_initial_material;
}

static fp_light_source *find_light(fixpipe_context *ctx, GLenum light)
{
    if (light - GL_LIGHT0 < FP_LIGHTS)
        return &ctx->state.geometry.lighting.lights[light - GL_LIGHT0];
    fp_error(ctx, GL_INVALID_ENUM, "light is %s, but must be from GL_LIGHT0 to GL_LIGHT7", FP_NAME(light));
    return NULL;
}

void fp_light(fixpipe_context *ctx, GLenum light, GLenum pname, const fp_parameter *parameter)
{
    fp_light_source *source = find_light(ctx, light);
    const fp_state_row *row = fp_find_light_row(pname);
    double values[4];
    if (!source || !fp_accept_parameter(ctx, row, pname, parameter, values))
        return;
    if (pname == GL_SPOT_CUTOFF && !(values[0] >= 0 && values[0] <= 90) && values[0] != 180) {
        fp_error(ctx, GL_INVALID_VALUE, "GL_SPOT_CUTOFF is %g, but must be from 0 to 90, or 180", values[0]);
        return;
    }
    if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION)
        fp_mat4_transform(values, ctx->state.geometry.matrices[FP_MATRIX_MODELVIEW], values);
    fp_store_row(ctx, row, source, values);
}

void fp_get_light(fixpipe_context *ctx, GLenum light, GLenum pname, fp_result result)
{
    fp_light_source *source = find_light(ctx, light);
    if (source)
        fp_get_row(ctx, fp_find_light_row(pname), source, pname, result);
}

void fp_track_color(fixpipe_context *ctx)
{
    fp_lighting *lighting = &ctx->state.geometry.lighting;
    for (int face = FP_FRONT; face <= FP_BACK; face++)
        FP_EACH_BIT (which, fp_tracked_colors(lighting, face))
            memcpy(lighting->materials[face].colors[which], &ctx->state.current[FP_ATTRIBUTE_COLOR],
                   sizeof(fp_vec4));
}

void fp_color_material(fixpipe_context *ctx, GLenum face, GLenum mode)
{
    fp_track_color(ctx);
    fp_set_each(ctx, GL_COLOR_MATERIAL_FACE, face, GL_COLOR_MATERIAL_PARAMETER, mode, 0, 0, 0, 0);
}

fp_attribute_mask fp_material_colors(GLenum face, GLenum pname, const fp_parameter *parameter, fp_vec4 *value)
{
    const unsigned colors = parameter->is_vector ? fp_colors_named(pname) : 0;
    const double *given = parameter->values;
    if (parameter->type == GL_INT)
        *value = (fp_vec4){fp_unit_from_int((GLint)given[0]), fp_unit_from_int((GLint)given[1]),
                           fp_unit_from_int((GLint)given[2]), fp_unit_from_int((GLint)given[3])};
    else
        *value = (fp_vec4){(float)given[0], (float)given[1], (float)given[2], (float)given[3]};
    const fp_attribute_mask front = face == GL_FRONT || face == GL_FRONT_AND_BACK ? colors : 0;
    const fp_attribute_mask back = face == GL_BACK || face == GL_FRONT_AND_BACK ? colors : 0;
    return front << fp_material_attribute(FP_FRONT, 0) | back << fp_material_attribute(FP_BACK, 0);
}

/* A vertex shader sees a change inside a primitive only after glEnd (GL 2.1, section 2.14.3). NULL where a
 * change counts at once. */
static fp_material_state *deferred_materials(fixpipe_context *ctx)
{
    fp_batch *batch = &ctx->batch;
    if (!FP_UNLIKELY(fp_has_vertex_shader(ctx)) || !(ctx->gate & FP_GATE_PRIMITIVE))
        return NULL;
    if (!batch->defers_materials)
        memcpy(batch->deferred_materials, ctx->state.geometry.lighting.materials,
               sizeof batch->deferred_materials);
    batch->defers_materials = true;
    return batch->deferred_materials;
}

/* A colour that tracks the vertex colour is stored too, but fp_track_color overwrites it unseen. */
void fp_material(fixpipe_context *ctx, GLenum face, GLenum pname, const fp_parameter *parameter)
{
    fp_vec4 color;
    const fp_attribute_mask attributes = fp_material_colors(face, pname, parameter, &color);
    fp_material_state *deferred = deferred_materials(ctx);
    FP_EACH_ATTRIBUTE (attribute, attributes) {
        if (deferred)
            *fp_material_color(deferred, (unsigned)attribute) = color;
        else
            fp_rare_attribute(ctx, (int)attribute, color);
    }
    if (attributes)
        return;
    if (face != GL_FRONT && face != GL_BACK && face != GL_FRONT_AND_BACK) {
        FP_CHOICE_ERROR(ctx, "face", face, GL_FRONT, GL_BACK, GL_FRONT_AND_BACK);
        return;
    }
    const fp_state_row *row = fp_find_material_row(pname == GL_AMBIENT_AND_DIFFUSE ? GL_DIFFUSE : pname);
    double values[4];
    if (!fp_accept_parameter(ctx, row, pname, parameter, values))
        return;

    fp_material_state *materials = deferred ? deferred : ctx->state.geometry.lighting.materials;
    for (int side = face == GL_BACK; side <= (face != GL_FRONT); side++) {
        if (!deferred && pname == GL_SHININESS && materials[side].shininess != (float)values[0])
            fp_transform_pending(ctx);
        fp_store_row(ctx, row, &materials[side], values);
    }
}

void fp_get_material(fixpipe_context *ctx, GLenum face, GLenum pname, fp_result result)
{
    if (face != GL_FRONT && face != GL_BACK) {
        FP_CHOICE_ERROR(ctx, "face", face, GL_FRONT, GL_BACK);
        return;
    }
    fp_track_color(ctx);
    fp_get_row(ctx, fp_find_material_row(pname), &ctx->state.geometry.lighting.materials[face == GL_BACK],
               pname, result);
}
