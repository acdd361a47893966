/* Why lighting leaves a draw black, judged at its first vertex (GL 1.5, section 2.14.1). */
#include "cli/run/explain/frame.h"
#include "math/matrix.h"
#include "math/vector.h"

#include <math.h>

static const double faint = 0.1;

/* What holds a light back, from the worst. */
typedef enum hindrance {
    NO_LIGHT,
    BLACK_LIGHT,
    OTHER_COLOR,
    TURNED_AWAY,
    OUTSIDE_CONE,
    ATTENUATED,
    GRAZING
} hindrance;

static double brightest(const float color[3])
{
    return fmaxf(color[0], fmaxf(color[1], color[2]));
}

static hindrance judge_light(const fp_light_source *light, const float diffuse[3], const double eye[4],
                             const double normal[3])
{
    const float *color = light->diffuse, *at = light->position;
    if (brightest(color) < faint)
        return BLACK_LIGHT;
    if (brightest((float[]){color[0] * diffuse[0], color[1] * diffuse[1], color[2] * diffuse[2]}) <
        faint * faint)
        return OTHER_COLOR;
    double toward[3], axis[3];
    for (int i = 0; i < 3; i++) {
        toward[i] = at[3] != 0 ? at[i] / at[3] - eye[i] / eye[3] : at[i];
        axis[i] = -light->spot_direction[i];
    }
    const double distance = sqrt(fp_vec3_dot(toward, toward));
    fp_vec3_normalize(toward);
    fp_vec3_normalize(axis);
    if (fp_vec3_dot(toward, normal) <= 0)
        return TURNED_AWAY;
    if (light->spot_cutoff != 180 && fp_vec3_dot(toward, axis) < cos(light->spot_cutoff * (M_PI / 180)))
        return OUTSIDE_CONE;
    const float *terms = light->attenuation;
    return at[3] != 0 && terms[0] + distance * (terms[1] + distance * terms[2]) > 1 / faint ? ATTENUATED
                                                                                            : GRAZING;
}

static void say_turned_away(char *words, const fp_part_record *record, int light)
{
    const float *normal = record->normal;
    if (record->has_other_normals)
        fp_say(words, "its normals face away from GL_LIGHT%d", light);
    else
        fp_say(words, "its normal (%g, %g, %g) faces away from GL_LIGHT%d", normal[0] + 0.0, normal[1] + 0.0,
               normal[2] + 0.0, light);
    if (!record->has_other_normals && normal[0] == 0 && normal[1] == 0 && normal[2] == 1)
        fp_say(words, "; that is the normal until glNormal gives another");
}

/* False if the normal is long enough. */
static bool say_short_normal(char *words, const fp_part *part, const double normal[3])
{
    const float *given = part->record->normal;
    const double length = sqrt(fp_vec3_dot(normal, normal));
    if (given[0] == 0 && given[1] == 0 && given[2] == 0)
        fp_say(words, "its normal is (0, 0, 0)");
    else if (!isfinite(length))
        fp_say(words, "its normal is NaN or infinite");
    else if (length < faint && !part->settings->normalizes)
        fp_say(words, "after the modelview matrix its normal is only %.3g long; enable GL_NORMALIZE", length);
    else
        return false;
    return true;
}

bool fp_say_darkness(char *words, const fp_part *part, const fixpipe_view *view)
{
    const fp_part_record *record = part->record;
    const fp_lighting *lighting = &part->settings->lighting;
    const bool tracks = fp_tracked_colors(lighting, FP_FRONT) & FP_BIT(FP_DIFFUSE);
    const float *diffuse = tracks ? record->color : lighting->materials[FP_FRONT].colors[FP_DIFFUSE];
    const float *position = record->position;
    double eye[4], matrix[9], normal[3];
    fp_mat4_transform(eye, view->modelview, (double[]){position[0], position[1], position[2], position[3]});
    fp_mat4_normal_matrix(matrix, view->modelview);
    for (int i = 0; i < 3; i++)
        normal[i] = matrix[i] * record->normal[0] + matrix[3 + i] * record->normal[1] +
                    matrix[6 + i] * record->normal[2];

    hindrance least = NO_LIGHT;
    int best = 0;
    for (int i = 0; i < FP_LIGHTS; i++) {
        const hindrance found =
            lighting->light_enabled[i] ? judge_light(&lighting->lights[i], diffuse, eye, normal) : NO_LIGHT;
        best = found > least ? i : best;
        least = found > least ? found : least;
    }
    if (least == NO_LIGHT) {
        fp_say(words, "GL_LIGHTING is enabled, but no light is");
    } else if (least == BLACK_LIGHT) {
        fp_say(words, "the GL_DIFFUSE colour of GL_LIGHT%d is black%s", best,
               best ? "; only GL_LIGHT0 starts white" : "");
    } else if (brightest(diffuse) < faint) {
        fp_say(words, "the material's GL_DIFFUSE colour is (%g, %g, %g)%s", diffuse[0], diffuse[1],
               diffuse[2], tracks ? ", from glColor" : "");
        return false;
    } else if (least == OTHER_COLOR) {
        fp_say(words, "the material reflects none of the colour of GL_LIGHT%d", best);
        return false;
    } else if (!say_short_normal(words, part, normal)) {
        if (least == TURNED_AWAY)
            say_turned_away(words, record, best);
        else if (least == OUTSIDE_CONE)
            fp_say(words, "it lies outside the cone of the spotlight GL_LIGHT%d", best);
        else if (least == ATTENUATED)
            fp_say(words, "attenuation leaves next to nothing of GL_LIGHT%d", best);
        else
            fp_say(words, "too little of GL_LIGHT%d falls on the side that is seen", best);
        return false;
    }
    return true;
}
