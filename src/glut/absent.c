/* What a browser does not have. Each kind says so once. */
#include "glut/notice.h"

#include <GL/freeglut.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"
/* NOLINTBEGIN(misc-unused-parameters) */

static void no_overlays(void)
{
    FP_GLUT_WARN_ONCE("a browser has no overlays");
}

static void no_colormaps(void)
{
    FP_GLUT_WARN_ONCE("a browser has no colour maps");
}

static void no_video_resizing(void)
{
    FP_GLUT_WARN_ONCE("a browser has no video resizing");
}

static void no_icons(void)
{
    FP_GLUT_WARN_ONCE("a window on a page cannot be iconified");
}

static void no_devices(void)
{
    FP_GLUT_WARN_ONCE(
        "there are no events from spaceballs, dials, button boxes, tablets or further pointers");
}

#define ABSENT(say, name, ...) \
    void name(__VA_ARGS__)     \
    {                          \
        say();                 \
    }
#define ABSENT_DEVICE(name, ...)                            \
    ABSENT(no_devices, name, void (*callback)(__VA_ARGS__)) \
    ABSENT(no_devices, name##Ucall, void (*callback)(__VA_ARGS__, void *), void *user_data)

ABSENT(no_overlays, glutEstablishOverlay, void)
ABSENT(no_overlays, glutRemoveOverlay, void)
ABSENT(no_overlays, glutShowOverlay, void)
ABSENT(no_overlays, glutHideOverlay, void)
ABSENT(no_overlays, glutPostOverlayRedisplay, void)
ABSENT(no_overlays, glutPostWindowOverlayRedisplay, int window)
ABSENT(no_overlays, glutOverlayDisplayFunc, void (*callback)(void))
ABSENT(no_overlays, glutOverlayDisplayFuncUcall, void (*callback)(void *), void *user_data)
ABSENT(no_colormaps, glutSetColor, int color, GLfloat red, GLfloat green, GLfloat blue)
ABSENT(no_colormaps, glutCopyColormap, int window)
ABSENT(no_video_resizing, glutSetupVideoResizing, void)
ABSENT(no_video_resizing, glutStopVideoResizing, void)
ABSENT(no_video_resizing, glutVideoResize, int x, int y, int width, int height)
ABSENT(no_video_resizing, glutVideoPan, int x, int y, int width, int height)
ABSENT(no_icons, glutIconifyWindow, void)
ABSENT_DEVICE(glutSpaceballMotionFunc, int, int, int)
ABSENT_DEVICE(glutSpaceballRotateFunc, int, int, int)
ABSENT_DEVICE(glutSpaceballButtonFunc, int, int)
ABSENT_DEVICE(glutButtonBoxFunc, int, int)
ABSENT_DEVICE(glutDialsFunc, int, int)
ABSENT_DEVICE(glutTabletMotionFunc, int, int)
ABSENT_DEVICE(glutTabletButtonFunc, int, int, int, int)
ABSENT_DEVICE(glutMultiEntryFunc, int, int)
ABSENT_DEVICE(glutMultiButtonFunc, int, int, int, int, int)
ABSENT_DEVICE(glutMultiMotionFunc, int, int, int)
ABSENT_DEVICE(glutMultiPassiveFunc, int, int, int)

void glutUseLayer(GLenum layer)
{
    if (layer != GLUT_NORMAL)
        no_overlays();
}

GLfloat glutGetColor(int color, int component)
{
    no_colormaps();
    return -1;
}

int glutVideoResizeGet(GLenum query)
{
    return query == GLUT_VIDEO_RESIZE_POSSIBLE || query == GLUT_VIDEO_RESIZE_IN_USE ? 0 : -1;
}
/* NOLINTEND(misc-unused-parameters) */
