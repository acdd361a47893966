/* freeglut's additions to GLUT, which Emscripten has no header for. */
#ifndef FIXPIPE_FREEGLUT_EXT_H
#define FIXPIPE_FREEGLUT_EXT_H

#include <GL/freeglut_std.h>
#include <stdarg.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Special keys and modifiers */
#define GLUT_KEY_NUM_LOCK 0x006D
#define GLUT_KEY_BEGIN 0x006E
#define GLUT_KEY_DELETE 0x006F
#define GLUT_KEY_SHIFT_L 0x0070
#define GLUT_KEY_SHIFT_R 0x0071
#define GLUT_KEY_CTRL_L 0x0072
#define GLUT_KEY_CTRL_R 0x0073
#define GLUT_KEY_ALT_L 0x0074
#define GLUT_KEY_ALT_R 0x0075
#define GLUT_KEY_SUPER_L 0x0076
#define GLUT_KEY_SUPER_R 0x0077
#define GLUT_ACTIVE_SUPER 0x0008

/* Display modes */
#define GLUT_AUX 0x1000
#define GLUT_AUX1 0x1000
#define GLUT_AUX2 0x2000
#define GLUT_AUX3 0x4000
#define GLUT_AUX4 0x8000
#define GLUT_CAPTIONLESS 0x0400
#define GLUT_BORDERLESS 0x0800
#define GLUT_SRGB 0x1000

/* Values of options */
#define GLUT_ACTION_EXIT 0
#define GLUT_ACTION_GLUTMAINLOOP_RETURNS 1
#define GLUT_ACTION_CONTINUE_EXECUTION 2
#define GLUT_CREATE_NEW_CONTEXT 0
#define GLUT_USE_CURRENT_CONTEXT 1
#define GLUT_FORCE_INDIRECT_CONTEXT 0
#define GLUT_ALLOW_DIRECT_CONTEXT 1
#define GLUT_TRY_DIRECT_CONTEXT 2
#define GLUT_FORCE_DIRECT_CONTEXT 3
#define GLUT_DEBUG 0x0001
#define GLUT_FORWARD_COMPATIBLE 0x0002
#define GLUT_CORE_PROFILE 0x0001
#define GLUT_COMPATIBILITY_PROFILE 0x0002

/* What callbacks are told */
#define GLUT_SPACEBALL_BUTTON_A 0x0001
#define GLUT_SPACEBALL_BUTTON_B 0x0002
#define GLUT_SPACEBALL_BUTTON_C 0x0004
#define GLUT_SPACEBALL_BUTTON_D 0x0008
#define GLUT_SPACEBALL_BUTTON_E 0x0010
#define GLUT_HAS_MULTI 1
#define GLUT_APPSTATUS_PAUSE 0x0001
#define GLUT_APPSTATUS_RESUME 0x0002

/* For glutGet and glutSetOption */
#define GLUT_INIT_STATE 0x007C
#define GLUT_ACTION_ON_WINDOW_CLOSE 0x01F9
#define GLUT_WINDOW_BORDER_WIDTH 0x01FA
#define GLUT_WINDOW_BORDER_HEIGHT 0x01FB
#define GLUT_WINDOW_HEADER_HEIGHT 0x01FB
#define GLUT_VERSION 0x01FC
#define GLUT_RENDERING_CONTEXT 0x01FD
#define GLUT_DIRECT_RENDERING 0x01FE
#define GLUT_FULL_SCREEN 0x01FF
#define GLUT_SKIP_STALE_MOTION_EVENTS 0x0204
#define GLUT_GEOMETRY_VISUALIZE_NORMALS 0x0205
#define GLUT_STROKE_FONT_DRAW_JOIN_DOTS 0x0206
#define GLUT_ALLOW_NEGATIVE_WINDOW_POSITION 0x0207
#define GLUT_WINDOW_SRGB 0x007D
#define GLUT_INIT_MAJOR_VERSION 0x0200
#define GLUT_INIT_MINOR_VERSION 0x0201
#define GLUT_INIT_FLAGS 0x0202
#define GLUT_INIT_PROFILE 0x0203

/* The main loop and contexts */
void glutMainLoopEvent(void);
void glutLeaveMainLoop(void);
void glutExit(void);
void glutSetOption(GLenum option_flag, int value);
int *glutGetModeValues(GLenum mode, int *size);
void glutInitContextVersion(int majorVersion, int minorVersion);
void glutInitContextFlags(int flags);
void glutInitContextProfile(int profile);
typedef void (*GLUTproc)(void);
GLUTproc glutGetProcAddress(const char *procName);

/* Windows and menus */
void glutFullScreenToggle(void);
void glutLeaveFullScreen(void);
void *glutGetWindowData(void);
void glutSetWindowData(void *data);
void *glutGetMenuData(void);
void glutSetMenuData(void *data);
void glutSetMenuFont(int menuID, void *font);

/* Text */
int glutBitmapHeight(void *font);
void glutBitmapString(void *font, const unsigned char *string);
GLfloat glutStrokeHeight(void *font);
GLfloat glutStrokeWidthf(void *font, int character);
GLfloat glutStrokeLengthf(void *font, const unsigned char *string);
void glutStrokeString(void *font, const unsigned char *string);

/* Shapes */
void glutWireCylinder(double radius, double height, GLint slices, GLint stacks);
void glutSolidCylinder(double radius, double height, GLint slices, GLint stacks);
void glutWireRhombicDodecahedron(void);
void glutSolidRhombicDodecahedron(void);
void glutWireSierpinskiSponge(int num_levels, double offset[3], double scale);
void glutSolidSierpinskiSponge(int num_levels, double offset[3], double scale);
void glutWireTeacup(double size);
void glutSolidTeacup(double size);
void glutWireTeaspoon(double size);
void glutSolidTeaspoon(double size);
void glutSetVertexAttribCoord3(GLint attrib);
void glutSetVertexAttribNormal(GLint attrib);
void glutSetVertexAttribTexCoord2(GLint attrib);

/* Callbacks */
void glutInitErrorFunc(void (*callback)(const char *, va_list));
void glutInitWarningFunc(void (*callback)(const char *, va_list));
void glutInitContextFunc(void (*callback)(void));
void glutAppStatusFunc(void (*callback)(int));
void glutPositionFunc(void (*callback)(int, int));
void glutCloseFunc(void (*callback)(void));
void glutWMCloseFunc(void (*callback)(void));
void glutMenuDestroyFunc(void (*callback)(void));
void glutMouseWheelFunc(void (*callback)(int, int, int, int));
void glutMultiEntryFunc(void (*callback)(int, int));
void glutMultiButtonFunc(void (*callback)(int, int, int, int, int));
void glutMultiMotionFunc(void (*callback)(int, int, int));
void glutMultiPassiveFunc(void (*callback)(int, int, int));

/* Callbacks that are also given a pointer of the program's */
int glutCreateMenuUcall(void (*callback)(int, void *), void *user_data);
void glutTimerFuncUcall(unsigned int time, void (*callback)(int, void *), int value, void *user_data);
void glutJoystickFuncUcall(void (*callback)(unsigned int, int, int, int, void *), int pollInterval,
                           void *user_data);
void glutIdleFuncUcall(void (*callback)(void *), void *user_data);
void glutDisplayFuncUcall(void (*callback)(void *), void *user_data);
void glutOverlayDisplayFuncUcall(void (*callback)(void *), void *user_data);
void glutReshapeFuncUcall(void (*callback)(int, int, void *), void *user_data);
void glutVisibilityFuncUcall(void (*callback)(int, void *), void *user_data);
void glutWindowStatusFuncUcall(void (*callback)(int, void *), void *user_data);
void glutKeyboardFuncUcall(void (*callback)(unsigned char, int, int, void *), void *user_data);
void glutKeyboardUpFuncUcall(void (*callback)(unsigned char, int, int, void *), void *user_data);
void glutSpecialFuncUcall(void (*callback)(int, int, int, void *), void *user_data);
void glutSpecialUpFuncUcall(void (*callback)(int, int, int, void *), void *user_data);
void glutMouseFuncUcall(void (*callback)(int, int, int, int, void *), void *user_data);
void glutMotionFuncUcall(void (*callback)(int, int, void *), void *user_data);
void glutPassiveMotionFuncUcall(void (*callback)(int, int, void *), void *user_data);
void glutEntryFuncUcall(void (*callback)(int, void *), void *user_data);
void glutMenuStatusFuncUcall(void (*callback)(int, int, int, void *), void *user_data);
void glutSpaceballMotionFuncUcall(void (*callback)(int, int, int, void *), void *user_data);
void glutSpaceballRotateFuncUcall(void (*callback)(int, int, int, void *), void *user_data);
void glutSpaceballButtonFuncUcall(void (*callback)(int, int, void *), void *user_data);
void glutButtonBoxFuncUcall(void (*callback)(int, int, void *), void *user_data);
void glutDialsFuncUcall(void (*callback)(int, int, void *), void *user_data);
void glutTabletMotionFuncUcall(void (*callback)(int, int, void *), void *user_data);
void glutTabletButtonFuncUcall(void (*callback)(int, int, int, int, void *), void *user_data);
void glutInitErrorFuncUcall(void (*callback)(const char *, va_list, void *), void *user_data);
void glutInitWarningFuncUcall(void (*callback)(const char *, va_list, void *), void *user_data);
void glutInitContextFuncUcall(void (*callback)(void *), void *user_data);
void glutAppStatusFuncUcall(void (*callback)(int, void *), void *user_data);
void glutPositionFuncUcall(void (*callback)(int, int, void *), void *user_data);
void glutCloseFuncUcall(void (*callback)(void *), void *user_data);
void glutWMCloseFuncUcall(void (*callback)(void *), void *user_data);
void glutMenuDestroyFuncUcall(void (*callback)(void *), void *user_data);
void glutMouseWheelFuncUcall(void (*callback)(int, int, int, int, void *), void *user_data);
void glutMultiEntryFuncUcall(void (*callback)(int, int, void *), void *user_data);
void glutMultiButtonFuncUcall(void (*callback)(int, int, int, int, int, void *), void *user_data);
void glutMultiMotionFuncUcall(void (*callback)(int, int, int, void *), void *user_data);
void glutMultiPassiveFuncUcall(void (*callback)(int, int, int, void *), void *user_data);

#ifdef __cplusplus
}
#endif

#endif
