/* glProgramStringARB: from assembly, through GLSL, to a linked program of one stage. */
#include "gl/context/context.h"
#include "glsl/assembly/link.h"

#include <stdlib.h>

static void destroy(fp_object *object)
{
    fp_assembly_code *code = (fp_assembly_code *)object;
    fp_asm_translation_free(&code->translation);
    fp_release((fp_object *)code->executable.program);
    free(code);
}

static bool link_stage(fp_assembly_code *code, fp_asm_stage stage, fp_asm_error *error)
{
    const fp_glsl_program *program = code->executable.program = fp_asm_link(stage, &code->translation);
    if (program && program->is_linked)
        return true;
    /* What the translator writes is valid GLSL, so only its size can be refused. */
    *error = (fp_asm_error){!program, code->length, "the program is too large"};
    return false;
}

static fp_assembly_code *load(fp_asm_stage stage, const char *text, GLsizei length, fp_asm_error *error)
{
    fp_asm_translation translation;
    if (!fp_asm_translate(stage, text, (size_t)length, &translation, error))
        return NULL;
    fp_assembly_code *code = calloc(1, sizeof *code + (size_t)length);
    if (!code) {
        fp_asm_translation_free(&translation);
        error->is_out_of_memory = true;
        return NULL;
    }
    code->executable.object = (fp_object){.references = 1, .destroy = destroy};
    code->translation = translation;
    code->length = length;
    memcpy(code->text, text, (size_t)length);
    if (link_stage(code, stage, error))
        return code;
    destroy(&code->executable.object);
    return NULL;
}

void fp_assembly_string(fixpipe_context *ctx, GLenum target, GLenum format, GLsizei len, const void *string)
{
    fp_asm_stage stage;
    if (!fp_assembly_stage(ctx, target, &stage))
        return;
    if (format != GL_PROGRAM_FORMAT_ASCII_ARB) {
        FP_CHOICE_ERROR(ctx, "format", format, GL_PROGRAM_FORMAT_ASCII_ARB);
        return;
    }
    if (len < 0) {
        fp_error(ctx, GL_INVALID_VALUE, "len is %d, but must not be negative", len);
        return;
    }
    fp_assembly_program *program = fp_bound_assembly(ctx, stage);
    if (!program)
        return;

    fp_asm_error error;
    fp_assembly_code *code = load(stage, string ? string : "", string ? len : 0, &error);
    if (!code && error.is_out_of_memory) {
        fp_memory_error(ctx, "the program");
        return;
    }
    ctx->assembly.error = error;
    if (!code) {
        fp_error(ctx, GL_INVALID_OPERATION, "%s", error.message);
        return;
    }
    fp_lock(&program->lock);
    fp_assembly_code *replaced = program->code;
    program->code = code;
    fp_unlock(&program->lock);
    fp_release((fp_object *)replaced);
    if (stage == FP_ASM_VERTEX)
        fp_expect_vertex_stage(ctx);
    ctx->dirty |= FP_DIRTY_ASSEMBLY;
}
