/* The strings and uniform arrays of GLSL's commands, and programs that link. */
#define GL_GLEXT_PROTOTYPES
#include "fuzz/caller.h"
#include "fuzz/targets.h"
#include "gl/context/context.h"

#include <math.h>

static const char *const sources[] = {
    "attribute mat2 m; uniform vec4 a[3]; uniform bvec2 b; varying vec4 v;"
    "void main() { v = b.x ? a[2] : vec4(m); gl_Position = ftransform(); gl_FrontColor = gl_Color; }",
    "uniform sampler2D s; uniform samplerCube t; uniform int i; uniform mat3 m;"
    "void main() { gl_FragColor = texture2D(s, gl_TexCoord[0].xy) + textureCube(t, m[i]); }",
    "#version 120\nuniform float f = 1; uniform mat2x3 m; uniform sampler2D s[2];"
    "void main() { gl_Position = gl_Vertex * f + m[1].x * texture2D(s[1], vec2(f)); gl_PointSize = f; }",
    "varying vec4 v; uniform float f; void main() { if (v.x < f) discard; gl_FragData[0] = gl_Fog.color; }",
    "void main() { wrong }",
    ""};

const char *fp_take_glsl_source(fp_input *input)
{
    return sources[fp_take_below(input, FP_COUNT_OF(sources))];
}

const char *fp_take_glsl_name(fp_input *input)
{
    static const char *const names[] = {"a", "a[2]",      "a[", "a[9999999999]", "m", "s[1]",
                                        "f", "gl_Vertex", ""};
    return names[fp_take_below(input, FP_COUNT_OF(names))];
}

double fp_uniform_bytes(const fp_scene_call *call)
{
    const char *size = strpbrk(call->function->command, "1234");
    const int columns = size[-1] == 'x' ? size[0] - '0' : 1;
    const int rows = size[size[1] == 'x' ? 2 : 0] - '0';
    return fmax(fp_argument(call, "count", 0), 0) * columns * rows * sizeof(GLfloat);
}

void fp_use_some_program(fp_caller *caller)
{
    const unsigned first = fp_take_below(&caller->input, 4);
    const unsigned last = first + (first % 2 == 0 && fp_take_one_in(&caller->input, 2));
    fp_starve(caller);
    const GLuint program = glCreateProgram();
    for (unsigned i = first; i <= last; i++) {
        const GLuint shader = glCreateShader(i % 2 ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    fp_stop_starving(caller);
    fp_call_named(caller, "glUniform1i");
    fp_call_named(caller, "glUniform4fv");
}
