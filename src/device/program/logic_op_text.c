#include "device/program/logic_op_text.h"

#include "device/program/key.h"

/* An operation's low four bits say which of these terms it has. */
static void write_result(fp_text *text, GLenum operation, int result, int results)
{
    static const char *const terms[] = {"source & target", "source & ~target", "~source & target",
                                        "~source & ~target"};
    fp_text_add(text, "source = uvec4(roundEven(clamp(result%d, 0.0, 1.0) * largest));\n", result);
    if (fp_reads_backdrop(operation)) {
        fp_text_add(text, "target = uvec4(texelFetch(backdrop, ivec2(gl_FragCoord.xy)");
        if (result)
            fp_text_add(text, " + ivec2(0, textureSize(backdrop, 0).y / %d * %d)", results, result);
        fp_text_add(text, ", 0) * largest + 0.5);\n");
    }
    fp_text_add(text, "bits = uvec4(0);\n");
    FP_EACH_BIT (term, operation & 0xF)
        fp_text_add(text, "bits |= %s;\n", terms[term]);
    fp_text_add(text, "result%d = vec4(bits & uvec4(largest)) / largest;\n", result);
}

void fp_write_logic_op(fp_text *text, GLenum operation, int results)
{
    fp_text_add(text,
                "vec4 largest = %s;\n"
                "uvec4 source, target = uvec4(0), bits;\n",
                operation == GL_CLEAR || operation == GL_SET ? "vec4(1.0)" : "values[2]");
    for (int i = 0; i < results; i++)
        write_result(text, operation, i, results);
}
