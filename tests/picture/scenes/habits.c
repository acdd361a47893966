/* What real programs rely on, though the specification does not promise it. */
#include "picture/scene.h"

static void normal_after_a_listed_array(const side *gl, int variant)
{
    static const GLfloat normals_and_positions[] = {1, 0, 0, 9, 9, 0, 1, 0, 0, 70, 9, 0, 0, 1, 0, 9, 70, 0};
    use_pixel_coordinates(gl);
    gl->Enable(GL_LIGHTING);
    gl->Enable(GL_LIGHT0);
    gl->InterleavedArrays(GL_N3F_V3F, 0, normals_and_positions);
    gl->NewList(1, GL_COMPILE);
    if (variant)
        gl->DrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, (const GLubyte[]){0, 1, 2});
    else
        gl->DrawArrays(GL_TRIANGLES, 0, 3);
    gl->EndList();
    gl->CallList(1);
    gl->Rectf(80, 10, 150, 100);
}

static void angle_from_the_calendar(const side *gl, int variant)
{
    use_perspective(gl);
    gl->Rotated(1700000002.5 * (0.37 + 11 * variant), 0, 0, 1);
    gl->Rectf(0, 0, 1.5F, 0.5F);
}

/* Reading this pointer crashes, as reading freed memory may. Mesa gets none. */
static void stale_arrays(const side *gl, int variant)
{
    static const GLfloat triangle[] = {-0.9F, -0.9F, -0.5F, 0.8F, -0.7F, -0.2F, 0, 0.9F, -0.9F};
    static const GLenum arrays[] = {GL_NORMAL_ARRAY,    GL_COLOR_ARRAY,           GL_TEXTURE_COORD_ARRAY,
                                    GL_FOG_COORD_ARRAY, GL_SECONDARY_COLOR_ARRAY, GL_EDGE_FLAG_ARRAY};
    const void *gone = (const void *)(uintptr_t)-4096;
    fp_test_random random = {1};
    use_random_texture(gl, &random);
    gl->Enable(GL_TEXTURE_GEN_S);
    gl->Enable(GL_TEXTURE_GEN_T);
    gl->Enable(GL_FOG);
    gl->Enable(GL_LIGHTING);
    gl->LightModelfv(GL_LIGHT_MODEL_AMBIENT, (const GLfloat[]){4, 4, 4, 1});
    gl->InterleavedArrays(GL_V3F, 0, triangle);
    gl->NormalPointer(GL_FLOAT, 0, gone);
    gl->ColorPointer(3, GL_FLOAT, 0, gone);
    gl->TexCoordPointer(2, GL_FLOAT, 0, gone);
    gl->FogCoordPointer(GL_FLOAT, 0, gone);
    gl->SecondaryColorPointer(3, GL_FLOAT, 0, gone);
    gl->EdgeFlagPointer(0, gone);
    for (int i = 0; i < LENGTH_OF(arrays) && gl == &ours; i++)
        gl->EnableClientState(arrays[i]);
    if (variant)
        gl->DrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, (const GLubyte[]){0, 1, 2});
    else
        gl->DrawArrays(GL_TRIANGLES, 0, 3);
}

/* Nothing but the source of the fog changes between the draws. */
static void fog_source_between_draws(const side *gl, int variant)
{
    static const GLfloat corners[6][2] = {{-1, -1}, {0, -1}, {0, 1}, {0, -1}, {1, -1}, {1, 1}};
    static const GLfloat fog[6] = {1, 1, 1, 0, 1, 2};
    gl->Enable(GL_FOG);
    gl->Fogi(GL_FOG_COORD_SRC, variant ? GL_FOG_COORD : GL_FRAGMENT_DEPTH);
    gl->InterleavedArrays(GL_V2F, 0, corners);
    gl->FogCoordPointer(GL_FLOAT, 0, fog);
    gl->EnableClientState(GL_FOG_COORD_ARRAY);
    gl->DrawArrays(GL_TRIANGLES, 0, 3);
    gl->Fogi(GL_FOG_COORD_SRC, variant ? GL_FRAGMENT_DEPTH : GL_FOG_COORD);
    gl->DrawArrays(GL_TRIANGLES, 3, 3);
}

SCENES(habits, {SCENE(fog_source_between_draws), .variants = 2}, {SCENE(stale_arrays), .variants = 2},
       {SCENE(normal_after_a_listed_array), .variants = 2}, {SCENE(angle_from_the_calendar), .variants = 3})
