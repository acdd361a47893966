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

SCENES(habits, {SCENE(normal_after_a_listed_array), .variants = 2},
       {SCENE(angle_from_the_calendar), .variants = 3})
