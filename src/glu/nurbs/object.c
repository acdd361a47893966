/* The NURBS object, its properties and its callbacks. */
#include "glu/nurbs/object.h"

#include "gl/context/debug.h"

#include <stdlib.h>

bool fp_nurbs_exists(const GLUnurbs *nurbs, const char *call)
{
    if (!nurbs)
        fp_warn(call, "nurbs is NULL, so the call does nothing");
    return nurbs != NULL;
}

void fp_nurbs_report(const GLUnurbs *nurbs, const char *call, GLenum error)
{
    if (!error)
        return;
    fp_warn(call, "%s", (const char *)gluErrorString(error));
    if (nurbs->on_error)
        nurbs->on_error(error);
}

GLUnurbs *GLAPIENTRY gluNewNurbsRenderer(void)
{
    GLUnurbs *nurbs = malloc(sizeof *nurbs);
    if (nurbs) {
        *nurbs = (GLUnurbs){.settings = {.mode = GLU_NURBS_RENDERER,
                                         .display_mode = GLU_FILL,
                                         .sampling_method = GLU_PATH_LENGTH,
                                         .loads_matrices = true,
                                         .sampling_tolerance = 50,
                                         .parametric_tolerance = 0.5f,
                                         .steps = {100, 100},
                                         .to_clip = {1, [5] = 1, [10] = 1, [15] = 1},
                                         .half_viewport = {1, 1}}};
    }
    return nurbs;
}

void GLAPIENTRY gluDeleteNurbsRenderer(GLUnurbs *nurbs)
{
    if (!nurbs)
        return;
    fp_nurbs_shape_clear(&nurbs->curve);
    fp_nurbs_shape_clear(&nurbs->surface);
    free(nurbs);
}

void GLAPIENTRY gluNurbsCallback(GLUnurbs *nurbs, GLenum which, _GLUfuncptr callback)
{
    if (!fp_nurbs_exists(nurbs, __func__))
        return;
    if (which == GLU_NURBS_ERROR)
        nurbs->on_error = (void(GLAPIENTRY *)(GLenum))callback;
    else if (which >= GLU_NURBS_BEGIN && which <= GLU_NURBS_END_DATA)
        nurbs->settings.callbacks[which - GLU_NURBS_BEGIN] = callback;
    else
        fp_nurbs_report(nurbs, __func__, GLU_INVALID_ENUM);
}

void GLAPIENTRY gluNurbsCallbackData(GLUnurbs *nurbs, void *data)
{
    if (fp_nurbs_exists(nurbs, __func__))
        nurbs->settings.data = data;
}

void GLAPIENTRY gluNurbsCallbackDataEXT(GLUnurbs *nurbs, void *data)
{
    gluNurbsCallbackData(nurbs, data);
}

/* `choices` ends with 0. Returns `refusal` if the value is none of them. */
static GLenum choose(GLenum *setting, GLfloat value, const GLenum *choices, GLenum refusal)
{
    for (; *choices; choices++) {
        if (value == (GLfloat)*choices) {
            *setting = *choices;
            return 0;
        }
    }
    return refusal;
}

static GLenum set_property(fp_nurbs_settings *settings, GLenum property, GLfloat value)
{
    static const GLenum modes[] = {GLU_NURBS_RENDERER, GLU_NURBS_TESSELLATOR, 0};
    static const GLenum display_modes[] = {GLU_FILL, GLU_OUTLINE_POLYGON, GLU_OUTLINE_PATCH, 0};
    static const GLenum methods[] = {GLU_PATH_LENGTH,        GLU_PARAMETRIC_ERROR,        GLU_DOMAIN_DISTANCE,
                                     GLU_OBJECT_PATH_LENGTH, GLU_OBJECT_PARAMETRIC_ERROR, 0};
    switch (property) {
    case GLU_NURBS_MODE: return choose(&settings->mode, value, modes, GLU_INVALID_ENUM);
    case GLU_DISPLAY_MODE: return choose(&settings->display_mode, value, display_modes, GLU_INVALID_VALUE);
    case GLU_SAMPLING_METHOD: return choose(&settings->sampling_method, value, methods, GLU_INVALID_VALUE);
    case GLU_AUTO_LOAD_MATRIX: settings->loads_matrices = value != 0; return 0;
    case GLU_CULLING: settings->culls = value != 0; return 0;
    case GLU_SAMPLING_TOLERANCE: settings->sampling_tolerance = value; return 0;
    case GLU_PARAMETRIC_TOLERANCE: settings->parametric_tolerance = value; return 0;
    case GLU_U_STEP: settings->steps[0] = value; return 0;
    case GLU_V_STEP: settings->steps[1] = value; return 0;
    default: return GLU_INVALID_ENUM;
    }
}

void GLAPIENTRY gluNurbsProperty(GLUnurbs *nurbs, GLenum property, GLfloat value)
{
    if (fp_nurbs_exists(nurbs, __func__))
        fp_nurbs_report(nurbs, __func__, set_property(&nurbs->settings, property, value));
}

static GLenum get_property(const fp_nurbs_settings *settings, GLenum property, GLfloat *value)
{
    switch (property) {
    case GLU_NURBS_MODE: *value = (GLfloat)settings->mode; return 0;
    case GLU_DISPLAY_MODE: *value = (GLfloat)settings->display_mode; return 0;
    case GLU_SAMPLING_METHOD: *value = (GLfloat)settings->sampling_method; return 0;
    case GLU_AUTO_LOAD_MATRIX: *value = settings->loads_matrices; return 0;
    case GLU_CULLING: *value = settings->culls; return 0;
    case GLU_SAMPLING_TOLERANCE: *value = settings->sampling_tolerance; return 0;
    case GLU_PARAMETRIC_TOLERANCE: *value = settings->parametric_tolerance; return 0;
    case GLU_U_STEP: *value = settings->steps[0]; return 0;
    case GLU_V_STEP: *value = settings->steps[1]; return 0;
    default: return GLU_INVALID_ENUM;
    }
}

void GLAPIENTRY gluGetNurbsProperty(GLUnurbs *nurbs, GLenum property, GLfloat *value)
{
    if (fp_nurbs_exists(nurbs, __func__))
        fp_nurbs_report(nurbs, __func__,
                        value ? get_property(&nurbs->settings, property, value) : GLU_INVALID_VALUE);
}

void GLAPIENTRY gluLoadSamplingMatrices(GLUnurbs *nurbs, const GLfloat *model, const GLfloat *proj,
                                        const GLint *view)
{
    if (!fp_nurbs_exists(nurbs, __func__))
        return;
    if (model && proj && view)
        fp_set_sampling_matrices(&nurbs->settings, model, proj, view);
    else
        fp_nurbs_report(nurbs, __func__, GLU_INVALID_VALUE);
}
