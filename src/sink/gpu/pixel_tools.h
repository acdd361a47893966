/* The host objects and memory that operations on pixel rectangles work with. */
#ifndef FP_SINK_GPU_PIXEL_TOOLS_H
#define FP_SINK_GPU_PIXEL_TOOLS_H

#include "image/image.h"
#include "sink/gpu/host.h"

struct fp_gpu;

/* Window pixels. The high edges lie outside. */
typedef struct fp_area {
    int low[2], high[2];
} fp_area;

static inline int fp_area_side(fp_area box, int axis)
{
    return box.high[axis] - box.low[axis];
}

static inline bool fp_area_is_empty(fp_area box)
{
    return fp_area_side(box, 0) <= 0 || fp_area_side(box, 1) <= 0;
}

/* The part of a rectangle that lies within `bounds`. */
fp_area fp_clip_area(fp_area bounds, GLint x, GLint y, GLsizei width, GLsizei height);

/* An image on the host, with a framebuffer if it is drawn into. It starts zeroed. */
typedef struct fp_sheet {
    GLenum format; /* a sized internal format */
    int size[2];
    GLuint texture;
    GLuint renderbuffer; /* in place of the texture for GL_STENCIL_INDEX8 */
    GLuint framebuffer;
} fp_sheet;

/* Gives a sheet this format and size; its contents are lost if either is new. Reports a failure. */
bool fp_shape_sheet(struct fp_gpu *gpu, fp_sheet *sheet, GLenum format, const int size[2]);

/* The same, where a larger sheet will do. */
bool fp_reserve_sheet(struct fp_gpu *gpu, fp_sheet *sheet, GLenum format, const int size[2]);

/* Copies an image of the sheet's own format and type into it, from row `y` up. Pending draws stay pending. */
void fp_fill_sheet(struct fp_gpu *gpu, const fp_sheet *sheet, int y, const fp_image *image);

/* Applies `state` with the sheet as its draw framebuffer. */
void fp_target_sheet(struct fp_gpu *gpu, fp_sheet *sheet, fp_host_state *state);

/* Copies a box from the read framebuffer to the same place in the draw framebuffer. */
void fp_blit_area(struct fp_gpu *gpu, fp_area box, GLbitfield buffers);

void fp_free_sheet(struct fp_gpu *gpu, fp_sheet *sheet);

/* A fragment shader that runs once for each pixel of a box. It starts zeroed. Its source begins with
 * FP_PASS_HEADER, and may declare the samplers `image` and `other`. */
typedef struct fp_pass {
    GLuint program;
    GLint values_location;
} fp_pass;

enum { FP_PASS_VALUES = 3, FP_PASS_IMAGE_UNIT = FP_VARIANT_UNIT, FP_PASS_OTHER_UNIT = FP_BACKDROP_UNIT };
#define FP_PASS_HEADER "uniform vec4 values[3];\n"

/* Puts the pass, compiled if need be, into `state`. Reports a failure. */
bool fp_choose_pass(struct fp_gpu *gpu, fp_pass *pass, const char *source, fp_host_state *state);
void fp_run_pass(struct fp_gpu *gpu, const fp_pass *pass, const fp_host_state *state, fp_area box,
                 const float values[FP_PASS_VALUES][4]);

/* Memory that is kept from one use to the next. */
typedef struct fp_staging {
    void *memory;
    size_t size;
} fp_staging;

/* An unpadded image in that memory, whose earlier contents are lost. Reports a failure. */
bool fp_stage_image(struct fp_gpu *gpu, fp_staging *staging, int width, int height, GLenum format,
                    GLenum type, fp_image *image);

#endif
