/* The host's state that fixpipe depends on, as a value that can be read, compared and applied. */
#ifndef FP_DEVICE_HOST_STATE_H
#define FP_DEVICE_HOST_STATE_H

#include "device/host/glad.h"

/* Bits of `enables`. One that the host lacks is ignored. */
enum {
    FP_HOST_BLEND = 1 << 0,
    FP_HOST_DEPTH_TEST = 1 << 1,
    FP_HOST_STENCIL_TEST = 1 << 2,
    FP_HOST_SCISSOR_TEST = 1 << 3,
    FP_HOST_DITHER = 1 << 4,
    FP_HOST_POLYGON_OFFSET = 1 << 5,
    FP_HOST_ALPHA_TO_COVERAGE = 1 << 6,
    FP_HOST_SAMPLE_COVERAGE = 1 << 7,
    FP_HOST_CULL_FACE = 1 << 8,
    FP_HOST_RASTERIZER_DISCARD = 1 << 9,
    /* GLES has none of the rest, but for sRGB and clip distances by extension. */
    FP_HOST_MULTISAMPLE = 1 << 10,
    FP_HOST_ALPHA_TO_ONE = 1 << 11,
    FP_HOST_LOGIC_OP = 1 << 12,
    FP_HOST_LINE_SMOOTH = 1 << 13,
    FP_HOST_POLYGON_SMOOTH = 1 << 14,
    FP_HOST_PROGRAM_POINT_SIZE = 1 << 15,
    FP_HOST_PRIMITIVE_RESTART = 1 << 16,
    FP_HOST_DEPTH_CLAMP = 1 << 17,
    FP_HOST_SAMPLE_MASK = 1 << 18,
    FP_HOST_SEAMLESS_CUBE_MAP = 1 << 19,
    FP_HOST_POLYGON_OFFSET_LINE = 1 << 20,
    /* Only on GLES, where it starts enabled. Elsewhere it is the program's. */
    FP_HOST_FRAMEBUFFER_SRGB = 1 << 21,
    FP_HOST_CLIP_DISTANCE0 = 1 << 22 /* and seven more */
};

typedef struct fp_host_stencil {
    GLint function, reference, value_mask;
    GLint fail, depth_fail, depth_pass;
    GLint write_mask;
} fp_host_stencil;

/* GLES swaps no bytes and packs no 3D images. */
typedef struct fp_host_store {
    GLint buffer;
    GLint alignment, row_length, skip_rows, skip_pixels;
    GLint image_height, skip_images;
    GLint swap_bytes;
} fp_host_store;

/* It has no padding. Members hold what glGet gives for them. */
typedef struct fp_host_state {
    GLint enables;
    GLint program, vertex_array, array_buffer, uniform_buffer;
    GLint draw_framebuffer, read_framebuffer, renderbuffer;
    GLint draw_buffer, read_buffer; /* of framebuffer 0, and only on desktop GL */
    GLint viewport[4], scissor[4];
    GLint color_mask[4], depth_mask, depth_function;
    fp_host_stencil stencil[2]; /* front and back */
    GLint blend_factors[4];     /* source and target for RGB, then for alpha */
    GLint blend_equations[2];
    GLint logic_op, polygon_mode[2];
    GLint cull_face, front_face, provoking_vertex;
    GLint clip_control[2]; /* origin and depth mode */
    GLint clear_stencil;
    float clear_color[4], clear_depth;
    float depth_range[2];
    float blend_color[4];
    float polygon_offset[2];  /* factor and units */
    float sample_coverage[2]; /* value and inversion */
    float line_width;
    fp_host_store unpack, pack;
} fp_host_state;

#endif
