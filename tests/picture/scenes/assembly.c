/* ARB vertex and fragment programs: each instruction, binding and option, and each beside a fixed stage. */
#include "picture/scene.h"

#include <stdio.h>
#include <string.h>

enum { VERTEX = GL_VERTEX_PROGRAM_ARB, FRAGMENT = GL_FRAGMENT_PROGRAM_ARB, TILE = 12, TILES_ACROSS = 13 };

#define INVARIANT "OPTION ARB_position_invariant;"

static void use_program(const side *gl, GLenum target, const char *statements)
{
    char text[1024];
    snprintf(text, sizeof text, "!!ARB%cp1.0 %s END", target == VERTEX ? 'v' : 'f', statements);
    gl->ProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
    gl->Enable(target);
}

static void draw_tile(const side *gl, int tile)
{
    const int x = tile % TILES_ACROSS * TILE;
    const int y = tile / TILES_ACROSS * TILE;
    gl->Recti(x, y, x + TILE, y + TILE);
}

/* A row without a mark suits both stages; one marked v: or f: suits only the vertex or fragment stage. */
static const char *row_for(GLenum target, const char *row)
{
    if (row[1] != ':')
        return row;
    return row[0] == (target == VERTEX ? 'v' : 'f') ? row + 2 : NULL;
}

/* Shows t from -2 to 2. */
static void show_result(const side *gl, GLenum target, const char *statements)
{
    char text[768];
    snprintf(text, sizeof text, "%s TEMP t; %s; MAD result.color, t, 0.25, 0.5;",
             target == VERTEX ? INVARIANT : "", statements);
    use_program(gl, target, text);
}

static void instructions(const side *gl, int variant)
{
    static const char *const rows[] = {
        "ABS t, a; FLR t.yw, b; FRC t.z, a",
        "ADD t, a, -b.wzyx; SUB t.xy, t.yxzw, a",
        "DP3 t.x, a, b; DP4 t.y, a, b; DPH t.z, a, b; MAD t.w, a, b, a",
        "DST t, a, b",
        "EX2 t.x, a.x; LG2 t.y, b.w; RCP t.z, b.x; RSQ t.w, -b.w",
        "LIT t, a",
        "LIT t, {0.5, 0, 0, 0}; LIT t.xy, {-1, 1, 0, 2}.z",
        "MAX t.xy, a, b; MIN t.zw, a, b",
        "POW t, b.w, a.y; MUL t.xy, t, a",
        "SGE t, a, b; SGE t.w, a, a; SLT t.x, a, b",
        "SWZ t, a, -w, 0, -1, x",
        "MOV t, a; XPD t.xyz, t, b",
        "v:EXP t, a.x",
        "v:LOG t, b.x",
        "v:LOG t, {-2}.x",
        "f:CMP t, a, b, a.w",
        "f:LRP t, a, b, 0.5; ADD_SAT t.xz, a, b",
        "f:SCS t.xy, a.x; SIN t.z, b.x; COS t.w, b.y",
        "f:MOV t, b; KIL a.xxyy",
    };
    static const GLfloat operands[][8] = {
        {0.6F, 0.4F, -0.3F, 1.5F, -0.7F, 1.2F, 0.2F, 0.8F},
        {-0.8F, 0.9F, 1.3F, -0.2F, 1.4F, -0.5F, 0.6F, 1.7F},
        {0.3F, -1.1F, 0.7F, 0.9F, 3.1F, 0.1F, -1.6F, 0.4F},
    };
    const GLenum target = variant ? FRAGMENT : VERTEX;
    use_pixel_coordinates(gl);
    for (int i = 0; i < LENGTH_OF(rows); i++) {
        if (!row_for(target, rows[i]))
            continue;
        char text[256];
        snprintf(text, sizeof text, "PARAM a = program.env[1]; PARAM b = program.local[7]; %s",
                 row_for(target, rows[i]));
        show_result(gl, target, text);
        for (int set = 0; set < LENGTH_OF(operands); set++) {
            gl->ProgramEnvParameter4fvARB(target, 1, operands[set]);
            gl->ProgramLocalParameter4fvARB(target, 7, operands[set] + 4);
            draw_tile(gl, i * LENGTH_OF(operands) + set);
        }
    }
}

static const GLfloat *random_vector(fp_test_random *random)
{
    static GLfloat vector[4];
    for (int i = 0; i < 4; i++)
        vector[i] = (GLfloat)fp_test_random_int(random, 10, 95) / 100;
    return vector;
}

static void set_random_state(const side *gl, fp_test_random *random)
{
    for (GLenum name = GL_AMBIENT; name <= GL_QUADRATIC_ATTENUATION; name++)
        gl->Lightfv(GL_LIGHT2, name, random_vector(random));
    for (GLenum face = GL_FRONT; face <= GL_BACK; face++) {
        for (GLenum name = GL_AMBIENT; name <= GL_SPECULAR; name++)
            gl->Materialfv(face, name, random_vector(random));
        for (GLenum name = GL_EMISSION; name <= GL_SHININESS; name++)
            gl->Materialfv(face, name, random_vector(random));
    }
    gl->LightModelfv(GL_LIGHT_MODEL_AMBIENT, random_vector(random));
    gl->Fogfv(GL_FOG_COLOR, random_vector(random));
    gl->Fogf(GL_FOG_START, -0.5F);
    for (GLenum name = GL_POINT_SIZE_MIN; name <= GL_POINT_DISTANCE_ATTENUATION; name++)
        gl->PointParameterfv(name, random_vector(random));
    gl->ClipPlane(GL_CLIP_PLANE3, (const GLdouble[]){0.5, -1, 1.5, 0.25});
    gl->DepthRange(0.2, 0.7);
    gl->ActiveTexture(GL_TEXTURE1);
    gl->TexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, random_vector(random));
    gl->TexGenfv(GL_T, GL_EYE_PLANE, random_vector(random));
    gl->TexGenfv(GL_Q, GL_OBJECT_PLANE, random_vector(random));
    for (int i = 0; i < 2; i++) {
        gl->MatrixMode(i ? GL_MATRIX5_ARB : GL_TEXTURE);
        gl->Translatef(0.5F, -0.75F, 1);
        gl->Rotatef(40 + 30 * i, 1, 2, 3);
        gl->Scalef(1.5F, 0.75F, 1);
    }
    gl->MatrixMode(GL_MODELVIEW);
    gl->Translatef(1, 1, 0.25F);
}

static void state_bindings(const side *gl, int variant)
{
    static const char *const rows[] = {
        "material.ambient",
        "material.back.diffuse",
        "material.front.specular",
        "material.back.emission",
        "material.shininess",
        "light[2].ambient",
        "light[2].diffuse",
        "light[2].specular",
        "light[2].position",
        "light[2].attenuation",
        "light[2].spot.direction",
        "light[2].half",
        "lightmodel.ambient",
        "lightmodel.back.scenecolor",
        "lightprod[2].ambient",
        "lightprod[2].back.diffuse",
        "lightprod[2].specular",
        "fog.color",
        "fog.params",
        "v:texgen[1].eye.t",
        "v:texgen[1].object.q",
        "v:clip[3].plane",
        "v:point.size",
        "v:point.attenuation",
        "f:texenv[1].color",
        "f:depth.range",
        "matrix.modelview.row[1]",
        "matrix.modelview.inverse.row[2]",
        "matrix.projection.row[0]",
        "matrix.mvp.transpose.row[3]",
        "matrix.texture[1].row[0]",
        "matrix.texture[1].inverse.row[1]",
        "matrix.texture[1].transpose.row[2]",
        "matrix.texture[1].invtrans.row[3]",
        "matrix.program[5].row[0]",
        "matrix.program[5].inverse.row[1]",
        "matrix.program[5].transpose.row[2]",
        "matrix.program[5].invtrans.row[3]",
    };
    const GLenum target = variant ? FRAGMENT : VERTEX;
    fp_test_random random = {3};
    use_pixel_coordinates(gl);
    set_random_state(gl, &random);
    for (int i = 0; i < LENGTH_OF(rows); i++) {
        if (!row_for(target, rows[i]))
            continue;
        char text[64];
        snprintf(text, sizeof text, "MOV t, state.%s", row_for(target, rows[i]));
        show_result(gl, target, text);
        draw_tile(gl, i);
    }
}

static void relative_addresses(const side *gl, int variant)
{
    (void)variant;
    use_pixel_coordinates(gl);
    show_result(gl, VERTEX,
                "PARAM p[] = {{1, -1}, program.env[4..5], state.light[0].diffuse, state.matrix.program[0]};"
                "ADDRESS a; ARL a.x, vertex.attrib[6].y; MOV t, p[a.x + 3]");
    gl->ProgramEnvParameters4fvEXT(VERTEX, 4, 2, (const GLfloat[]){2, 0, 1, 1, -1, 0, 2, 0});
    gl->MatrixMode(GL_MATRIX0_ARB);
    for (int i = 0; i < 16; i++) {
        gl->VertexAttrib2fARB(6, 0, (GLfloat)(i % 8) - 2.25F);
        gl->Rotatef(20, 1, 1, 0);
        draw_tile(gl, i);
    }
}

/* Bit 0 of the variant programs the vertex stage, and bit 1 the fragment stage. */
static void beside_a_fixed_stage(const side *gl, int variant)
{
    fp_test_random random = {5};
    use_pixel_coordinates(gl);
    use_random_texture(gl, &random);
    gl->Enable(GL_ALPHA_TEST);
    gl->AlphaFunc(GL_GREATER, 0.02F);
    if (variant & 1)
        use_program(gl, VERTEX,
                    "PARAM m[] = {state.matrix.mvp}; OUTPUT p = result.position;"
                    "DP4 p.x, m[0], vertex.position; DP4 p.y, m[1], vertex.position;"
                    "DP4 p.z, m[2], vertex.position; DP4 p.w, m[3], vertex.position;"
                    "MOV result.color, vertex.color.zxyw; MOV result.texcoord, vertex.texcoord.yxzw;");
    if (variant & 2)
        use_program(gl, FRAGMENT,
                    "TEMP t; TXP t, fragment.texcoord, texture, 2D; LRP result.color, 0.5, t, fragment.color;"
                    "MUL result.depth.z, fragment.position.y, 0.005;");
    gl->Enable(GL_DEPTH_TEST);
    draw_gradient(gl, 8, 8, 64, 64);
    gl->Disable(VERTEX);
    draw_gradient(gl, 80, 8, 64, 64);
}

static void fog_options(const side *gl, int variant)
{
    static const char *const programs[] = {"OPTION ARB_fog_linear; MOV result.color, fragment.color;",
                                           "OPTION ARB_fog_exp; MOV result.color, fragment.color;",
                                           "OPTION ARB_fog_exp2; MOV result.color, fragment.color;",
                                           "MOV result.color, fragment.color;"};
    use_pixel_coordinates(gl);
    gl->Fogfv(GL_FOG_COLOR, (const GLfloat[]){0.9F, 0.2F, 0.6F, 0});
    gl->Fogf(GL_FOG_END, 1.5F);
    /* Only the option counts, whether fog is enabled or not. */
    if (variant % 2)
        gl->Enable(GL_FOG);
    gl->Translatef(0, 0, -0.7F);
    use_program(gl, FRAGMENT, programs[variant]);
    draw_gradient(gl, 8, 8, 64, 64);
    use_program(gl, VERTEX,
                INVARIANT "MOV result.color, vertex.color; MOV result.fogcoord, vertex.texcoord;");
    draw_gradient(gl, 80, 8, 64, 64);
}

/* The list is the first draw since the program was enabled. */
static void materials_in_a_list(const side *gl, int variant)
{
    (void)variant;
    use_program(gl, VERTEX, INVARIANT "MOV result.color, state.material.diffuse;");
    gl->NewList(1, GL_COMPILE);
    for (int i = 0; i < 2; i++) {
        const float left = (float)i - 1;
        gl->Materialfv(GL_FRONT, GL_DIFFUSE, (const GLfloat[]){(float)i, 1 - (float)i, 0, 1});
        gl->Begin(GL_TRIANGLES);
        gl->Vertex2f(left, -1);
        gl->Vertex2f(left + 1, -1);
        gl->Vertex2f(left + 1, 1);
        gl->End();
    }
    gl->EndList();
    gl->CallList(1);
}

SCENES(assembly, {SCENE(materials_in_a_list)}, {SCENE(instructions), .variants = 2},
       {SCENE(state_bindings), .variants = 2}, {SCENE(relative_addresses)},
       {SCENE(beside_a_fixed_stage), .variants = 4}, {SCENE(fog_options), .variants = 4})
