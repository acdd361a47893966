/* Queries of the bound assembly program (ARB_vertex_program, section 6.1.12). */
#include "gl/context/context.h"

#define NAMES_OF(X)                                                                  \
    {                                                                                \
        GL_PROGRAM_##X##_ARB, GL_PROGRAM_NATIVE_##X##_ARB, GL_MAX_PROGRAM_##X##_ARB, \
            GL_MAX_PROGRAM_NATIVE_##X##_ARB                                          \
    }

/* A count and its limit, each with its NATIVE name. Those get the same answers: the host's code is unknown.
 */
static const GLenum resource_names[FP_ASM_RESOURCES][4] = {
    [FP_ASM_INSTRUCTIONS] = NAMES_OF(INSTRUCTIONS),
    [FP_ASM_TEMPORARIES] = NAMES_OF(TEMPORARIES),
    [FP_ASM_PARAMETERS] = NAMES_OF(PARAMETERS),
    [FP_ASM_ATTRIBUTES] = NAMES_OF(ATTRIBS),
    [FP_ASM_ADDRESSES] = NAMES_OF(ADDRESS_REGISTERS),
    [FP_ASM_ALU_INSTRUCTIONS] = NAMES_OF(ALU_INSTRUCTIONS),
    [FP_ASM_TEXTURE_INSTRUCTIONS] = NAMES_OF(TEX_INSTRUCTIONS),
    [FP_ASM_TEXTURE_INDIRECTIONS] = NAMES_OF(TEX_INDIRECTIONS),
};

/* -1 for a name that the stage lacks. */
static GLint resource_value(fp_asm_stage stage, const fp_assembly_code *code, GLenum pname)
{
    const int count = stage == FP_ASM_VERTEX ? FP_ASM_ALU_INSTRUCTIONS : FP_ASM_RESOURCES;
    for (int resource = 0; resource < count; resource++) {
        const GLenum *names = resource_names[resource];
        if (pname == names[0] || pname == names[1])
            return code ? code->translation.counts[resource] : 0;
        if (pname == names[2] || pname == names[3])
            return fp_asm_limit(stage, (fp_asm_resource)resource);
    }
    return -1;
}

void fp_get_assembly_program(fixpipe_context *ctx, GLenum target, GLenum pname, fp_result result)
{
    fp_asm_stage stage;
    fp_assembly_program *program =
        fp_assembly_stage(ctx, target, &stage) ? fp_bound_assembly(ctx, stage) : NULL;
    if (!program)
        return;
    fp_assembly_code *code = fp_acquire_assembly_code(program);
    GLint value;
    switch (pname) {
    case GL_PROGRAM_BINDING_ARB: value = (GLint)program->object.name; break;
    case GL_PROGRAM_LENGTH_ARB: value = code ? code->length : 0; break;
    case GL_PROGRAM_FORMAT_ARB: value = GL_PROGRAM_FORMAT_ASCII_ARB; break;
    case GL_PROGRAM_UNDER_NATIVE_LIMITS_ARB: value = GL_TRUE; break;
    case GL_MAX_PROGRAM_ENV_PARAMETERS_ARB: value = FP_ASM_ENV_PARAMETERS; break;
    case GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB: value = FP_ASM_LOCAL_PARAMETERS; break;
    default: value = resource_value(stage, code, pname);
    }
    fp_release((fp_object *)code);
    if (value >= 0 || pname == GL_PROGRAM_BINDING_ARB)
        fp_answer_int(result, value);
    else
        fp_enum_error(ctx, "pname", pname);
}

void fp_get_assembly_string(fixpipe_context *ctx, GLenum target, GLenum pname, void *string)
{
    fp_asm_stage stage;
    if (!fp_assembly_stage(ctx, target, &stage))
        return;
    if (pname != GL_PROGRAM_STRING_ARB) {
        FP_CHOICE_ERROR(ctx, "pname", pname, GL_PROGRAM_STRING_ARB);
        return;
    }
    fp_assembly_program *program = fp_bound_assembly(ctx, stage);
    fp_assembly_code *code = program ? fp_acquire_assembly_code(program) : NULL;
    if (code && string)
        memcpy(string, code->text, (size_t)code->length);
    fp_release((fp_object *)code);
}
