#include "device/program/built_in_state.h"

#include "math/matrix.h"
#include "math/vector.h"

#include <math.h>

const char *fp_palette_member(int state)
{
    switch (state) {
    case FP_GLSL_MODEL_VIEW_PROJECTION_MATRIX: return "mvp";
    case FP_GLSL_MODEL_VIEW_MATRIX: return "modelview";
    case FP_GLSL_NORMAL_MATRIX: return "unscaled_normal_matrix";
    default: return NULL;
    }
}

size_t fp_count_values(const fp_glsl_program *code)
{
    size_t count = (size_t)code->value_count;
    for (int i = 0; i < code->uniform_count; i++)
        if (fp_is_loose_state(&code->uniforms[i]))
            count += (size_t)fp_count_components(&code->uniforms[i]);
    return count;
}

static void store(float *to, const double *from, int count)
{
    for (int i = 0; i < count; i++)
        to[i] = (float)from[i];
}

static void fetch_matrix(const fp_geometry_state *geometry, int state, int unit, float values[16])
{
    double *const *stacks = geometry->matrices;
    const int form = state & FP_GLSL_INVERSE_TRANSPOSE, which = state - form;
    double matrix[16];
    if (which != FP_GLSL_MODEL_VIEW_PROJECTION_MATRIX) {
        memcpy(matrix,
               stacks[which == FP_GLSL_MODEL_VIEW_MATRIX   ? FP_MATRIX_MODELVIEW
                      : which == FP_GLSL_PROJECTION_MATRIX ? FP_MATRIX_PROJECTION
                                                           : FP_MATRIX_TEXTURE0 + unit],
               sizeof matrix);
    } else if (form & FP_GLSL_INVERSE) {
        fp_mat4_multiply(matrix, stacks[FP_MATRIX_PROJECTION], stacks[FP_MATRIX_MODELVIEW]);
    } else {
        fp_mat4_float_product(values, stacks[FP_MATRIX_PROJECTION], stacks[FP_MATRIX_MODELVIEW]);
        for (int i = 0; i < 16; i++)
            matrix[i] = values[i];
    }
    if ((form & FP_GLSL_INVERSE) && !fp_mat4_invert(matrix, matrix))
        fp_mat4_identity(matrix);
    if (form & FP_GLSL_TRANSPOSE)
        fp_mat4_transpose(matrix, matrix);
    fp_mat4_to_float(values, matrix);
}

void fp_shader_normal_matrix(const fp_geometry_state *geometry, double matrix[9])
{
    const double *modelview = geometry->matrices[FP_MATRIX_MODELVIEW];
    const bool projects = modelview[3] != 0 || modelview[7] != 0 || modelview[11] != 0;
    double inverse[16];
    if (projects && fp_mat4_invert(inverse, modelview))
        for (int i = 0; i < 9; i++)
            matrix[i] = inverse[i % 3 * 4 + i / 3];
    else
        fp_mat4_normal_matrix(matrix, modelview);
}

static void fetch_normal_matrix(const fp_geometry_state *geometry, int state, float *values)
{
    double matrix[9];
    fp_shader_normal_matrix(geometry, matrix);
    if (state == FP_GLSL_NORMAL_MATRIX)
        store(values, matrix, 9);
    else
        values[0] = (float)(1 / sqrt(fp_vec3_dot(matrix + 6, matrix + 6)));
}

static fp_vec4 load(const float value[4])
{
    return (fp_vec4){value[0], value[1], value[2], value[3]};
}

static fp_vec4 material_color(const fp_device_sources *sources, int face, int which)
{
    const fp_lighting *lighting = &sources->geometry->lighting;
    return fp_tracked_colors(lighting, face) & FP_BIT(which) ? sources->current[FP_ATTRIBUTE_COLOR]
                                                             : load(lighting->materials[face].colors[which]);
}

static fp_vec4 half_vector(const float position[4])
{
    double v[3] = {position[0], position[1], position[2]};
    fp_vec3_normalize(v);
    v[2] += 1;
    fp_vec3_normalize(v);
    return (fp_vec4){(float)v[0], (float)v[1], (float)v[2], 1};
}

static fp_vec4 light_member(const fp_light_source *light, int member)
{
    enum { AMBIENT, DIFFUSE, SPECULAR, POSITION, HALF, DIRECTION, EXPONENT, CUTOFF, COSINE, ATTENUATION };
    const float *spot = light->spot_direction;
    switch (member) {
    case AMBIENT: return load(light->ambient);
    case DIFFUSE: return load(light->diffuse);
    case SPECULAR: return load(light->specular);
    case POSITION: return load(light->position);
    case HALF: return half_vector(light->position);
    case DIRECTION: return (fp_vec4){spot[0], spot[1], spot[2]};
    case EXPONENT: return (fp_vec4){light->spot_exponent};
    case CUTOFF: return (fp_vec4){light->spot_cutoff};
    case COSINE: return (fp_vec4){(float)cos(light->spot_cutoff * (M_PI / 180))};
    default: return (fp_vec4){light->attenuation[member - ATTENUATION]};
    }
}

/* A product's alpha is the material's (ARB_vertex_program, table X.3.4). */
static fp_vec4 light_product(const fp_device_sources *sources, int face, int light, int member)
{
    const fp_vec4 material = material_color(sources, face, FP_AMBIENT + member);
    fp_vec4 product = material * light_member(&sources->geometry->lighting.lights[light], member);
    product[3] = material[3];
    return product;
}

static fp_vec4 scene_color(const fp_device_sources *sources, int face)
{
    fp_vec4 color = material_color(sources, face, FP_EMISSION) +
                    material_color(sources, face, FP_AMBIENT) * load(sources->geometry->lighting.ambient);
    color[3] = material_color(sources, face, FP_DIFFUSE)[3];
    return color;
}

static fp_vec4 fog_member(const fp_fog_state *fog, int member)
{
    const float terms[] = {fog->density, fog->start, fog->end,
                           fog->end == fog->start ? 1 : 1 / (fog->end - fog->start)};
    return member ? (fp_vec4){terms[member - 1]} : load(fog->color);
}

static fp_vec4 fetch_vector(const fp_device_sources *sources, int state, int element, int member)
{
    const fp_geometry_state *geometry = sources->geometry;
    const fp_point_state *point = &geometry->point;
    const double *depths = geometry->viewport.depth_range;
    switch (state) {
    case FP_GLSL_DEPTH_RANGE: return (fp_vec4){(float)(member < 2 ? depths[member] : depths[1] - depths[0])};
    case FP_GLSL_CLIP_PLANE: {
        const double *plane = geometry->planes[element];
        return (fp_vec4){(float)plane[0], (float)plane[1], (float)plane[2], (float)plane[3]};
    }
    case FP_GLSL_POINT: {
        const float sizes[] = {point->size, point->min_size, point->max_size, point->fade_threshold};
        return (fp_vec4){member < 4 ? sizes[member] : point->attenuation[member - 4]};
    }
    case FP_GLSL_FRONT_MATERIAL:
    case FP_GLSL_BACK_MATERIAL: {
        const int face = state - FP_GLSL_FRONT_MATERIAL;
        return member < FP_MATERIAL_COLORS ? material_color(sources, face, member)
                                           : (fp_vec4){geometry->lighting.materials[face].shininess};
    }
    case FP_GLSL_LIGHT_SOURCE: return light_member(&geometry->lighting.lights[element], member);
    case FP_GLSL_LIGHT_MODEL: return load(geometry->lighting.ambient);
    case FP_GLSL_FRONT_LIGHT_MODEL_PRODUCT: return scene_color(sources, FP_FRONT);
    case FP_GLSL_BACK_LIGHT_MODEL_PRODUCT: return scene_color(sources, FP_BACK);
    case FP_GLSL_FRONT_LIGHT_PRODUCT: return light_product(sources, FP_FRONT, element, member);
    case FP_GLSL_BACK_LIGHT_PRODUCT: return light_product(sources, FP_BACK, element, member);
    case FP_GLSL_TEXTURE_ENV_COLOR: return load(sources->texture->units[element].environment.color);
    case FP_GLSL_FOG: return fog_member(&sources->raster->fog, member);
    default: break;
    }
    const fp_texgen *rule = &geometry->texgen[element].coordinates[(state - FP_GLSL_EYE_PLANE_S) % 4];
    return load(state < FP_GLSL_OBJECT_PLANE_S ? rule->eye_plane : rule->object_plane);
}

void fp_fetch_built_in(const fp_glsl_variable *uniform, const fp_device_sources *sources, float *values)
{
    const int state = uniform->state;
    for (int i = 0; i < uniform->size; i++, values += (ptrdiff_t)uniform->columns * uniform->rows) {
        if (state < FP_GLSL_NORMAL_MATRIX) {
            fetch_matrix(sources->geometry, state, i, values);
        } else if (state <= FP_GLSL_NORMAL_SCALE) {
            fetch_normal_matrix(sources->geometry, state, values);
        } else {
            const fp_vec4 vector = fetch_vector(sources, state, uniform->element + i, uniform->member);
            for (int row = 0; row < uniform->rows; row++)
                values[row] = vector[row];
        }
    }
}

static const char *type_of(const fp_glsl_variable *uniform)
{
    static const char *const structs[FP_GLSL_STATES] = {
        [FP_GLSL_DEPTH_RANGE] = "fp_DepthRangeParameters",
        [FP_GLSL_POINT] = "fp_PointParameters",
        [FP_GLSL_FRONT_MATERIAL] = "fp_MaterialParameters",
        [FP_GLSL_BACK_MATERIAL] = "fp_MaterialParameters",
        [FP_GLSL_LIGHT_SOURCE] = "fp_LightSourceParameters",
        [FP_GLSL_LIGHT_MODEL] = "fp_LightModelParameters",
        [FP_GLSL_FRONT_LIGHT_MODEL_PRODUCT] = "fp_LightModelProducts",
        [FP_GLSL_BACK_LIGHT_MODEL_PRODUCT] = "fp_LightModelProducts",
        [FP_GLSL_FRONT_LIGHT_PRODUCT] = "fp_LightProducts",
        [FP_GLSL_BACK_LIGHT_PRODUCT] = "fp_LightProducts",
        [FP_GLSL_FOG] = "fp_FogParameters"};
    if (structs[uniform->state])
        return structs[uniform->state];
    if (uniform->columns > 1)
        return uniform->columns == 4 ? "mat4" : "mat3";
    return uniform->rows == 4 ? "vec4" : "float";
}

void fp_declare_built_ins(fp_text *text, const fp_glsl_program *code, int stage)
{
    uint64_t declared = 0;
    _Static_assert(FP_GLSL_STATES <= 64, "a bit for each");
    fp_text_add(text, "// GL's state\n");
    for (const fp_glsl_variable *uniform = code->uniforms; uniform < code->uniforms + code->uniform_count;
         uniform++) {
        const int state = uniform->state;
        if (state < 0 || !code->usage[stage].state[state] || declared >> state & 1)
            continue;
        declared |= (uint64_t)1 << state;
        const char *name = uniform->host_name;
        const int length = (int)strcspn(name, ".[");
        if (stage == FP_VERTEX_STAGE && fp_palette_member(state))
            fp_text_add(text, "#define %s object.%s\n", name, fp_palette_member(state));
        else if (uniform->is_array || name[length] == '[')
            fp_text_add(text, "uniform %s %.*s[%d];\n", type_of(uniform), length, name,
                        uniform->is_array ? uniform->size : FP_LIGHTS);
        else
            fp_text_add(text, "uniform %s %.*s;\n", type_of(uniform), length, name);
    }
}
