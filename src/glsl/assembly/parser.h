/* What the parts of the translator share. It makes one pass: each instruction is printed as it is read, and
 * the declarations that they need are put in front at the end. */
#ifndef FP_GLSL_ASSEMBLY_PARSER_H
#define FP_GLSL_ASSEMBLY_PARSER_H

#include "glsl/assembly/lexer.h"
#include "state/geometry.h"
#include "state/texture.h"
#include "util/text.h"

/* A conventional attribute has the number of the generic one that it may alias. */
enum {
    FP_ASM_IN_POSITION = 0,
    FP_ASM_IN_NORMAL = 2,
    FP_ASM_IN_COLOR,
    FP_ASM_IN_SECONDARY,
    FP_ASM_IN_FOG,
    FP_ASM_IN_TEXCOORD0 = 8,
    FP_ASM_IN_GENERIC0 = FP_ASM_MAX_ATTRIBUTES
};

enum {
    FP_ASM_OUT_POSITION,
    FP_ASM_OUT_FRONT_COLOR,
    FP_ASM_OUT_FRONT_SECONDARY,
    FP_ASM_OUT_BACK_COLOR,
    FP_ASM_OUT_BACK_SECONDARY,
    FP_ASM_OUT_FOG,
    FP_ASM_OUT_POINT_SIZE,
    FP_ASM_OUT_DEPTH,
    FP_ASM_OUT_TEXCOORD0,
    FP_ASM_OUT_COLOR0 = FP_ASM_OUT_TEXCOORD0 + FP_TEXTURE_UNITS
};

typedef enum fp_asm_file {
    FP_ASM_NO_FILE,
    FP_ASM_TEMPORARY,
    FP_ASM_INPUT,
    FP_ASM_OUTPUT,
    FP_ASM_PARAMETER,
    FP_ASM_ARRAY,
    FP_ASM_ADDRESS
} fp_asm_file;

typedef struct fp_asm_register {
    fp_asm_file file;
    int index;
} fp_asm_register;

/* A vector of state or a constant. */
typedef struct fp_asm_binding {
    /* An expression of GLSL's built-in uniforms, or NULL. In it, # is `uniform.index`, $ is `uniform.row`,
     * @ is `word`, and ~ is the ending of the matrix whose columns are the rows that are wanted. */
    const char *built_in, *word;
    fp_asm_uniform uniform;
} fp_asm_binding;

typedef struct fp_asm_parameter {
    fp_asm_binding binding;
    int slot;        /* in the uniform array, or -1 */
    bool is_indexed; /* it is in an array that is read through an address register */
} fp_asm_parameter;

typedef struct fp_asm_array {
    int first, size; /* in `elements` */
    int slot;        /* -1 unless it is read through an address register */
} fp_asm_array;

typedef struct fp_asm_symbol {
    fp_asm_token name;
    fp_asm_register meaning;
} fp_asm_symbol;

typedef struct fp_asm_target {
    const char *name, *sampler;
    const char *lookups[3]; /* patterns for TEX, TXP and TXB, in which $3 is the sampler */
} fp_asm_target;

/* Functions that the shader defines if an instruction needs them. */
enum {
    FP_ASM_USES_POWER = 1,
    FP_ASM_USES_LIT = 2,
    FP_ASM_USES_LOG = 4,
    FP_ASM_USES_CMP = 8,
};

enum { FP_ASM_ZERO = 4, FP_ASM_ONE };

typedef struct fp_asm_operand {
    fp_asm_register from; /* an array is read at the address register plus `offset` */
    int offset;
    uint8_t swizzle[4]; /* 0 to 3, FP_ASM_ZERO or FP_ASM_ONE */
    uint8_t negated;    /* a bit for each component */
    bool is_scalar;
} fp_asm_operand;

typedef struct fp_asm_instruction {
    const char *pattern; /* GLSL, in which $0, $1 and $2 are the operands */
    bool saturates;
    fp_asm_register to;
    unsigned mask;
    fp_asm_operand operands[3];
    int unit;
} fp_asm_instruction;

typedef struct fp_asm_options {
    bool is_position_invariant, has_shadow, has_draw_buffers;
    const char *fog_factor; /* GLSL, or NULL */
    const char *precision;
} fp_asm_options;

enum { FP_ASM_MAX_ELEMENTS = 4 * FP_ASM_MAX_PARAMETERS };

typedef struct fp_asm_parser {
    fp_asm_lexer lexer;
    fp_asm_stage stage;
    fp_asm_options options;
    int counts[FP_ASM_RESOURCES];
    uint32_t inputs, outputs; /* a bit for each that is bound, and for each that is written */
    unsigned functions;
    const fp_asm_target *targets[FP_TEXTURE_IMAGE_UNITS];
    /* The last texture indirection in which a temporary was written, and in which arithmetic used it. */
    int written_in[FP_ASM_MAX_TEMPORARIES], computed_in[FP_ASM_MAX_TEMPORARIES];
    fp_text body;

    int symbol_count, parameter_count, array_count, element_count, slot_count;
    /* Hash tables of an index plus 1. */
    uint16_t symbol_table[2 * FP_ASM_MAX_NAMES], parameter_table[2 * FP_ASM_MAX_PARAMETERS];
    uint16_t elements[FP_ASM_MAX_ELEMENTS];    /* parameters */
    uint16_t slots[2 * FP_ASM_MAX_PARAMETERS]; /* each parameter may be there alone, and in an array */
    fp_asm_parameter parameters[FP_ASM_MAX_PARAMETERS];
    fp_asm_array arrays[FP_ASM_MAX_NAMES];
    fp_asm_symbol symbols[FP_ASM_MAX_NAMES];
} fp_asm_parser;

/* tables.c */
/* Counts one more, and returns how many there were; 0 on failure. */
int fp_asm_count(fp_asm_parser *parser, fp_asm_resource resource, fp_asm_token at);
void fp_asm_declare(fp_asm_parser *parser, fp_asm_token name, fp_asm_register meaning);
/* Takes a name that has been declared. */
fp_asm_register fp_asm_variable(fp_asm_parser *parser);
/* The index of the parameter, which is added if it is new. */
int fp_asm_intern(fp_asm_parser *parser, const fp_asm_binding *binding, fp_asm_token at);
/* Give places in the uniform array to what needs them. */
void fp_asm_place_parameter(fp_asm_parser *parser, int index);
void fp_asm_place_array(fp_asm_parser *parser, fp_asm_array *array, fp_asm_token at);

/* bindings.c */
const char *fp_asm_input_word(const fp_asm_parser *parser);
fp_asm_register fp_asm_input(fp_asm_parser *parser);
fp_asm_register fp_asm_output(fp_asm_parser *parser);

/* parameters.c */
fp_asm_register fp_asm_single_parameter(fp_asm_parser *parser);
/* Adds to `elements` what one item of an array's initialiser stands for. */
void fp_asm_array_item(fp_asm_parser *parser);

/* instructions.c */
bool fp_asm_is_opcode(const fp_asm_parser *parser, fp_asm_token word);
void fp_asm_parse_instruction(fp_asm_parser *parser);

/* print.c */
void fp_asm_print_instruction(fp_asm_parser *parser, const fp_asm_instruction *instruction);
void fp_asm_print_shader(const fp_asm_parser *parser, fp_text *text);

#endif
