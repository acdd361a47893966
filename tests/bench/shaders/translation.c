/* fixpipe's time for typical shaders, beside the time that the host takes for what fixpipe makes of them. */
#define FIXPIPE_GL21
#define GL_GLEXT_PROTOTYPES
#include <GL/fixpipe.h>

#include "bench/clock.h"
#include "bench/shaders/shaders.h"
#include "cli/reference/reference.h"
#include "util/macros.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 25 };

static const struct {
    const char *name, *vertex, *fragment;
} programs[] = {
    {"a texture", "void main() { gl_Position = ftransform(); gl_TexCoord[0] = gl_MultiTexCoord0; }",
     "uniform sampler2D image;\n"
     "void main() { gl_FragColor = texture2D(image, gl_TexCoord[0].st); }"},
    {"lights and fog by pixel",
     "varying vec3 normal, eye;\n"
     "void main() {\n"
     "    eye = vec3(gl_ModelViewMatrix * gl_Vertex);\n"
     "    normal = gl_NormalMatrix * gl_Normal;\n"
     "    gl_Position = ftransform();\n"
     "}",
     "varying vec3 normal, eye;\n"
     "vec4 shine(int i, vec3 n) {\n"
     "    vec3 to_light = normalize(gl_LightSource[i].position.xyz - eye);\n"
     "    float highlight = max(dot(reflect(-to_light, n), normalize(-eye)), 0.0);\n"
     "    return gl_FrontLightProduct[i].ambient +\n"
     "           gl_FrontLightProduct[i].diffuse * max(dot(n, to_light), 0.0) +\n"
     "           gl_FrontLightProduct[i].specular * pow(highlight, gl_FrontMaterial.shininess);\n"
     "}\n"
     "void main() {\n"
     "    vec4 color = gl_FrontLightModelProduct.sceneColor;\n"
     "    for (int i = 0; i < 3; i++)\n"
     "        color += shine(i, normalize(normal));\n"
     "    gl_FragColor = mix(gl_Fog.color, color, clamp((gl_Fog.end + eye.z) * gl_Fog.scale, 0.0, 1.0));\n"
     "}"},
    {"bones and a shadow map",
     "#version 120\n"
     "uniform mat4 bones[32];\n"
     "attribute vec4 weights, indices;\n"
     "void main() {\n"
     "    mat4 skin = mat4(0);\n"
     "    for (int i = 0; i < 4; i++)\n"
     "        skin += weights[i] * bones[int(indices[i])];\n"
     "    gl_Position = gl_ModelViewProjectionMatrix * (skin * gl_Vertex);\n"
     "    gl_TexCoord[1] = gl_TextureMatrix[1] * (skin * gl_Vertex);\n"
     "    gl_FrontColor = gl_Color * max((gl_NormalMatrix * mat3(skin) * gl_Normal).z, 0.2);\n"
     "}",
     "#version 120\n"
     "uniform sampler2DShadow depths;\n"
     "#define TAP(x, y) shadow2DProj(depths, gl_TexCoord[1] + vec4(x, y, 0, 0) / 1024).r\n"
     "void main() {\n"
     "    gl_FragColor = gl_Color * (TAP(-1, -1) + TAP(1, -1) + TAP(-1, 1) + TAP(1, 1)) / 4;\n"
     "}"},
    {"a blur, in one stage", NULL,
     "#version 120\n"
     "uniform sampler2D image;\n"
     "uniform vec2 stride;\n"
     "const float weights[] = float[](0.23, 0.19, 0.12, 0.06, 0.015);\n"
     "void main() {\n"
     "    vec2 at = gl_TexCoord[0].st;\n"
     "    gl_FragColor = weights[0] * texture2D(image, at);\n"
     "    for (int i = 1; i < weights.length(); i++)\n"
     "        gl_FragColor += weights[i] * (texture2D(image, at + i * stride) +\n"
     "                                      texture2D(image, at - i * stride));\n"
     "}"},
    {"bump mapping in assembly",
     "!!ARBvp1.0\n"
     "OPTION ARB_position_invariant;\n"
     "TEMP light;\n"
     "SUB light, program.env[0], vertex.position;\n"
     "DP3 result.texcoord[1].x, light, vertex.attrib[9];\n"
     "DP3 result.texcoord[1].y, light, vertex.attrib[10];\n"
     "DP3 result.texcoord[1].z, light, vertex.normal;\n"
     "MOV result.texcoord[0], vertex.texcoord[0];\n"
     "END",
     "!!ARBfp1.0\n"
     "TEMP light, normal, color;\n"
     "DP3 light.w, fragment.texcoord[1], fragment.texcoord[1];\n"
     "RSQ light.w, light.w;\n"
     "MUL light.xyz, fragment.texcoord[1], light.w;\n"
     "TEX normal, fragment.texcoord[0], texture[0], 2D;\n"
     "MAD normal, normal, 2, -1;\n"
     "DP3_SAT light, light, normal;\n"
     "TEX color, fragment.texcoord[0], texture[1], 2D;\n"
     "MUL result.color, color, light;\n"
     "END"},
};

/* The host's work on a program lies between these two calls. */
static struct {
    PFNGLCREATEPROGRAMPROC create;
    PFNGLLINKPROGRAMPROC link;
    double created, linked;
    int links;
} host;

static GLuint APIENTRY create_program(void)
{
    host.created = thread_seconds();
    return host.create();
}

static void APIENTRY link_program(GLuint program)
{
    host.link(program);
    host.linked = thread_seconds();
    host.links++;
}

static fixpipe_proc load(const char *name)
{
    if (!strcmp(name, "glCreateProgram"))
        return (fixpipe_proc)create_program;
    return strcmp(name, "glLinkProgram") == 0 ? (fixpipe_proc)link_program : fp_mesa_proc(name);
}

static void load_assembly(GLenum target, const char *text)
{
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
    glEnable(target);
}

static void attach(GLuint program, GLenum type, const char *source)
{
    const GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static void use_program(const char *vertex, const char *fragment)
{
    if (fragment[0] == '!') {
        glUseProgram(0);
        load_assembly(GL_VERTEX_PROGRAM_ARB, vertex);
        load_assembly(GL_FRAGMENT_PROGRAM_ARB, fragment);
        return;
    }
    const GLuint program = glCreateProgram();
    if (vertex)
        attach(program, GL_VERTEX_SHADER, vertex);
    attach(program, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(program);
    glUseProgram(program);
    glDeleteProgram(program);
}

/* A lookup in an incomplete texture would leave the host less to compile. */
static void give_textures(void)
{
    static const GLubyte texel[4];
    for (GLuint unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, 1 + unit);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    }
}

static void time_program(size_t index, bool is_check)
{
    const char *name = programs[index].name;
    double ours = INFINITY, hosts = INFINITY;
    for (int round = 0; round < (is_check ? 1 : ROUNDS); round++) {
        host.links = 0;
        const double start = thread_seconds();
        use_program(programs[index].vertex, programs[index].fragment);
        glRectf(-1, -1, 1, 1);
        glFinish();
        require(glGetError() == GL_NO_ERROR && host.links == 1, name, "it did not become one host program");
        ours = fmin(ours, host.created - start);
        hosts = fmin(hosts, host.linked - host.created);
    }
    if (!is_check)
        printf("%-28s %11.3f %9.3f %7.3fx  below 1x, %s\n", name, ours * 1e3, hosts * 1e3, ours / hosts,
               ours < hosts ? "met" : "MISSED");
}

void time_translation(bool is_check)
{
    fp_reference_error error;
    setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
    fp_mesa *mesa = fp_mesa_open(FP_MESA_CORE_3_3, 16, 16, &error);
    require(mesa, "Mesa", error.message);
    host.create = (PFNGLCREATEPROGRAMPROC)fp_mesa_proc("glCreateProgram");
    host.link = (PFNGLLINKPROGRAMPROC)fp_mesa_proc("glLinkProgram");
    fixpipe_context *context = fixpipe_create_context(NULL);
    require(fixpipe_make_current(context) && fixpipe_attach(load), "fixpipe", "it cannot attach to Mesa");
    give_textures();
    if (!is_check)
        printf("%-28s %11s %9s %8s  %s\n", "program", "fixpipe, ms", "host, ms", "ratio", "target");
    for (size_t i = 0; i < FP_COUNT_OF(programs); i++)
        time_program(i, is_check);
    fixpipe_detach();
    fixpipe_destroy_context(context);
    fp_mesa_close(mesa);
}
