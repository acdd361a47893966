#include "glut/settings.h"

#include "glut/notice.h"

#include <GL/freeglut.h>

#define DEFAULTS                                                                                         \
    .x = -1, .y = -1, .width = 300, .height = 300, .display_mode = GLUT_RGBA | GLUT_SINGLE | GLUT_DEPTH, \
    .major_version = 1, .direct_rendering = GLUT_TRY_DIRECT_CONTEXT, .samples = 4,                       \
    .key_repeat = GLUT_KEY_REPEAT_ON, .position_attribute = -1, .normal_attribute = -1,                  \
    .texcoord_attribute = -1

fp_glut_settings fp_glut = {DEFAULTS};

void fp_glut_reset_settings(void)
{
    fp_glut = (fp_glut_settings){DEFAULTS};
}

int *fp_glut_find_setting(unsigned name)
{
    switch (name) {
    case GLUT_INIT_WINDOW_X: return &fp_glut.x;
    case GLUT_INIT_WINDOW_Y: return &fp_glut.y;
    case GLUT_INIT_WINDOW_WIDTH: return &fp_glut.width;
    case GLUT_INIT_WINDOW_HEIGHT: return &fp_glut.height;
    case GLUT_INIT_DISPLAY_MODE: return &fp_glut.display_mode;
    case GLUT_INIT_MAJOR_VERSION: return &fp_glut.major_version;
    case GLUT_INIT_MINOR_VERSION: return &fp_glut.minor_version;
    case GLUT_INIT_FLAGS: return &fp_glut.context_flags;
    case GLUT_INIT_PROFILE: return &fp_glut.context_profile;
    case GLUT_ACTION_ON_WINDOW_CLOSE: return &fp_glut.action_on_close;
    case GLUT_RENDERING_CONTEXT: return &fp_glut.rendering_context;
    case GLUT_DIRECT_RENDERING: return &fp_glut.direct_rendering;
    case GLUT_AUX: return &fp_glut.aux_buffers;
    case GLUT_MULTISAMPLE: return &fp_glut.samples;
    case GLUT_SKIP_STALE_MOTION_EVENTS: return &fp_glut.skips_stale_motion;
    case GLUT_ALLOW_NEGATIVE_WINDOW_POSITION: return &fp_glut.allows_negative_position;
    case GLUT_STROKE_FONT_DRAW_JOIN_DOTS: return &fp_glut.draws_join_dots;
    case GLUT_GEOMETRY_VISUALIZE_NORMALS: return &fp_glut.shows_normals;
    default: return NULL;
    }
}

void glutInitWindowPosition(int x, int y)
{
    fp_glut.x = x;
    fp_glut.y = y;
}

void glutInitWindowSize(int width, int height)
{
    fp_glut.width = width;
    fp_glut.height = height;
}

void glutInitDisplayMode(unsigned int displayMode)
{
    fp_glut.display_mode = (int)displayMode;
}

void glutInitContextVersion(int majorVersion, int minorVersion)
{
    fp_glut.major_version = majorVersion;
    fp_glut.minor_version = minorVersion;
}

void glutInitContextFlags(int flags)
{
    fp_glut.context_flags = flags;
}

void glutInitContextProfile(int profile)
{
    fp_glut.context_profile = profile;
}

void glutSetKeyRepeat(int repeatMode)
{
    if (repeatMode < GLUT_KEY_REPEAT_OFF || repeatMode > GLUT_KEY_REPEAT_DEFAULT)
        FP_GLUT_WARN_ONCE("glutSetKeyRepeat: %d is no mode", repeatMode);
    else
        fp_glut.key_repeat = repeatMode == GLUT_KEY_REPEAT_OFF ? repeatMode : GLUT_KEY_REPEAT_ON;
}

void glutSetVertexAttribCoord3(GLint attrib)
{
    fp_glut.position_attribute = attrib;
}

void glutSetVertexAttribNormal(GLint attrib)
{
    fp_glut.normal_attribute = attrib;
}

void glutSetVertexAttribTexCoord2(GLint attrib)
{
    fp_glut.texcoord_attribute = attrib;
}
