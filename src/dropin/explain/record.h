/* The log of a frame, which the drop-in writes and `fixpipe run --explain` reads. It holds facts; the command
 * finds the words. Both come from one build, so a record is a plain struct. */
#ifndef FP_DROPIN_EXPLAIN_RECORD_H
#define FP_DROPIN_EXPLAIN_RECORD_H

#include "state/geometry.h"
#include "state/raster.h"

#include <GL/fixpipe.h>

#define FP_EXPLAIN_LOG "FIXPIPE_EXPLAIN_LOG"
/* The draw whose vertices are wanted, counting from 1. */
#define FP_EXPLAIN_DRAW "FIXPIPE_EXPLAIN_DRAW"

/* If it is 1, a frame with no draw and no error is passed over. GLFW swaps once as it opens a window. */
#define FP_EXPLAIN_SKIPS "FIXPIPE_EXPLAIN_SKIPS"

/* A frame that is longer is ended there. */
enum { FP_MOST_LOG_BYTES = 512 << 20, FP_RECORD_ALIGNMENT = 8 };

/* A frame of Python's has this mark and its line, its function and its file, for offset, symbol and module.
 */
enum { FP_LINE_MARK = ':', FP_LOGGED_FRAMES = 32 };

/* The comments name each record's body, which follows its header. */
typedef enum fp_record_kind {
    FP_RECORD_SITE,      /* a call stack from the inside out: offset, symbol and module, each ended by a 0 */
    FP_RECORD_MESSAGE,   /* fp_message_record */
    FP_RECORD_START,     /* fp_stacks_record */
    FP_RECORD_VIEW,      /* fixpipe_view, for the context's later parts */
    FP_RECORD_SETTINGS,  /* fp_settings_record, likewise */
    FP_RECORD_VERTEX,    /* fp_vertex_record */
    FP_RECORD_PRIMITIVE, /* fp_primitive_record */
    FP_RECORD_PART,      /* fp_part_record */
    FP_RECORD_CLEAR,     /* fp_clear_record */
    FP_RECORD_READ,      /* nothing; what was drawn so far may have been put to use */
    FP_RECORD_PUSH,      /* fp_push_record */
    FP_RECORD_FIGHT,     /* fp_fight_record */
    FP_RECORD_SKIP,      /* fp_stacks_record; an empty frame has ended, and the next takes its place */
    FP_RECORD_STOP,      /* fp_stacks_record */
    FP_RECORD_END        /* fp_end_record */
} fp_record_kind;

/* Sites, contexts and draws count from 1 in each process. */
typedef struct fp_record_header {
    _Alignas(FP_RECORD_ALIGNMENT) uint32_t size; /* with the header and the padding */
    fp_record_kind kind;
    int32_t process;
    uint32_t context; /* 0 before the frame */
    uint32_t site;    /* of the call; 0 if unknown */
} fp_record_header;

typedef struct fp_message_record {
    GLenum error;    /* GL_NO_ERROR for a warning */
    bool is_inquiry; /* it only asks for state that fixpipe lacks */
    char text[];
} fp_message_record;

/* The matrix stacks come first, in the order of FP_MATRIX_*. */
enum { FP_ATTRIB_STACK = FP_MATRIX_COUNT, FP_CLIENT_ATTRIB_STACK, FP_STACKS, FP_MOST_PUSHES = 32 };

typedef struct fp_stacks_record {
    int pushes[FP_STACKS];
    GLuint open_list;
    bool is_double_buffered;
} fp_stacks_record;

typedef struct fp_push_record {
    int stack, pushes;
} fp_push_record;

typedef enum fp_texture_fault {
    FP_TEXTURE_IS_COMPLETE,
    FP_TEXTURE_LACKS_IMAGE,
    FP_TEXTURE_FACES_DIFFER,
    FP_TEXTURE_LACKS_MIPMAP,
    FP_TEXTURE_MIPMAP_DIFFERS,
    FP_TEXTURE_LEVELS_CROSS
} fp_texture_fault;

/* Of the textures that a draw samples, the first incomplete one. */
typedef struct fp_texture_record {
    fp_texture_fault fault;
    bool is_for_shader;
    int unit, kind, level;
    GLuint name;
    GLenum min_filter;
    int size[2], due_size[2];
    GLenum format, due_format;
} fp_texture_record;

typedef struct fp_settings_record {
    fp_raster_state raster;
    fp_lighting lighting;
    fp_polygon_state polygon;
    fp_texture_record texture;
    GLenum render_mode, draw_buffer;
    GLuint framebuffer;
    int depth_bits, stencil_bits;
    bool has_color_buffer, is_double_buffered, normalizes;
    bool has_vertex_shader, has_fragment_shader, is_textured, ignores_color;
} fp_settings_record;

/* How far the best fragment gets. The tests are in GL's order. */
typedef enum fp_reach {
    FP_MAKES_NO_FRAGMENT,
    FP_FAILS_SCISSOR,
    FP_FAILS_ALPHA,
    FP_FAILS_STENCIL,
    FP_FAILS_DEPTH,
    FP_PASSES
} fp_reach;

typedef enum fp_part_kind {
    FP_PART_VERTICES,
    FP_PART_PIXELS,
    FP_PART_NO_POSITIONS,
    FP_PART_STRAY_VERTEX,
    FP_PART_NO_LIST
} fp_part_kind;

enum { FP_FATES = FIXPIPE_FATE_CULLED + 1 };

/* What one glBegin and glEnd did, or the like. A draw has several if it calls a list or evaluates a mesh. */
typedef struct fp_part_record {
    uint32_t draw;
    fp_part_kind kind;
    char call[32];
    GLuint list;
    GLenum mode;
    uint32_t vertices, fates[FP_FATES];
    fp_reach reach;
    fixpipe_vertex_trace outside; /* the clipped vertex that best shows why; its code is 0 if there is none */
    unsigned common_code;         /* the planes that clip all the vertices */
    fixpipe_vertex_trace farthest;          /* of those in view; its clip w is 0 if there is none */
    float position[4], normal[3], color[4]; /* as given for the first vertex */
    bool has_other_normals;
    /* The ranges of what reached the rasteriser. */
    float color_low[4], color_high[4], window_low[3], window_high[3];
    double area; /* of the filled triangles, in pixels */
} fp_part_record;

typedef struct fp_vertex_record {
    fixpipe_vertex_trace trace;
    float color[4];
    size_t serial;
} fp_vertex_record;

typedef struct fp_primitive_record {
    size_t serials[3];
    int count;
    fixpipe_fate fate;
} fp_primitive_record;

typedef struct fp_clear_record {
    GLbitfield mask; /* without the buffers that a write mask protects */
    bool is_scissored;
    GLuint framebuffer;
    GLenum draw_buffer;
    float color[4];
    double depth;
} fp_clear_record;

typedef struct fp_fight_record {
    uint32_t draws[2], pixels;
} fp_fight_record;

typedef struct fp_end_record {
    bool is_cut_short;
    bool is_blank; /* the window is one colour, as far as its viewports reach */
    uint8_t color[3];
} fp_end_record;

#endif
