/* The uniforms of a vertex shader, as named pieces of GL's state. Those that programs change between one
 * object and the next form an entry of the block Palette, so that a draw can span many objects. The rest are
 * the block State. */
#ifndef FP_DEVICE_PROGRAM_UNIFORMS_H
#define FP_DEVICE_PROGRAM_UNIFORMS_H

#include "device/program/key.h"
#include "pipeline/tnl.h"

typedef enum fp_uniform_kind {
    FP_UNIFORM_MVP,
    FP_UNIFORM_MODELVIEW,
    FP_UNIFORM_NORMAL_MATRIX,
    FP_UNIFORM_UNSCALED_NORMAL_MATRIX, /* whatever GL_RESCALE_NORMAL says */
    FP_UNIFORM_UNPROJECTION,           /* the projection's inverse */
    FP_UNIFORM_ATTRIBUTE,              /* by attribute: its current value, or a colour of a material */
    FP_UNIFORM_SHININESS,              /* of the front and the back */
    FP_UNIFORM_SCENE_AMBIENT,
    FP_UNIFORM_LIGHT,          /* by its place among the enabled ones */
    FP_UNIFORM_CLIP_PLANE,     /* by number */
    FP_UNIFORM_TEXGEN_PLANES,  /* by unit: a column for each coordinate, in the space of its mode */
    FP_UNIFORM_TEXTURE_MATRIX, /* by unit */
    FP_UNIFORM_VIEWPORT,
    FP_UNIFORM_POINT
} fp_uniform_kind;

typedef struct fp_uniform {
    uint8_t kind, index;
} fp_uniform;

/* The palette is as large as a block can be on every host. Sizes are in vec4s. */
enum { FP_PALETTE_SIZE = 1024, FP_LARGEST_ENTRY = 52, FP_LARGEST_STATE = 136, FP_MOST_UNIFORMS = 44 };

typedef struct fp_uniform_list {
    uint32_t count, size;
    fp_uniform uniforms[FP_MOST_UNIFORMS];
} fp_uniform_list;

void fp_list_uniforms(const fp_vertex_key *key, fp_uniform_list *entry, fp_uniform_list *state);

/* Writes them as the std140 layout has them. `current` is by attribute. */
void fp_fetch_uniforms(const fp_uniform_list *list, const fp_tnl *tnl, const fp_vec4 *current,
                       fp_vec4 *values);

/* Declares both blocks. A member of the palette is `objects[i].name`. */
void fp_declare_uniforms(fp_text *text, const fp_vertex_key *key);

const char *fp_attribute_name(unsigned attribute);

static inline fp_vec4 fp_constant_attribute(const fp_tnl *tnl, const fp_vec4 *current, unsigned attribute)
{
    if (attribute < FP_ATTRIBUTE_MATERIAL0)
        return current[attribute];
    const unsigned color = attribute - FP_ATTRIBUTE_MATERIAL0;
    const float *value =
        tnl->state->lighting.materials[color / FP_MATERIAL_COLORS].colors[color % FP_MATERIAL_COLORS];
    return (fp_vec4){value[0], value[1], value[2], value[3]};
}

#endif
