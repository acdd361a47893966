/* The groups of state. Each has a bit, which says that it has changed since it was last read. */
#ifndef FP_STATE_DIRTY_H
#define FP_STATE_DIRTY_H

enum {
    FP_DIRTY_MODELVIEW = 1 << 0,
    FP_DIRTY_PROJECTION = 1 << 1,
    FP_DIRTY_LIGHTS = 1 << 2,   /* materials are read directly, and need no bit */
    FP_DIRTY_TEXGEN = 1 << 3,   /* and the texture matrices */
    FP_DIRTY_GEOMETRY = 1 << 4, /* the rest of fp_geometry_state */
    FP_DIRTY_RASTER = 1 << 5,   /* which sink draws, or anything that it reads */
    FP_DIRTY_BINDINGS = 1 << 6, /* of that, only which textures are bound */
    FP_DIRTY_PROGRAM = 1 << 7,  /* what is in force for a stage, or the flags of fp_program_state */
    FP_DIRTY_UNIFORMS = 1 << 8, /* only the values of what is in force */
    FP_DIRTY_ASSEMBLY = 1 << 9, /* assembly programs; it becomes one of the two above at the next draw */
    FP_DIRTY_SINK =
        FP_DIRTY_RASTER | FP_DIRTY_BINDINGS | FP_DIRTY_PROGRAM | FP_DIRTY_UNIFORMS | FP_DIRTY_ASSEMBLY,
    FP_DIRTY_ALL = (1 << 10) - 1
};

#endif
