/* glutGetProcAddress. It is alone here, because it brings all of GLUT and GL into a program. */
#include "glut/page.h"
#include "util/macros.h"

#include <GL/freeglut.h>
#include <string.h>

// clang-format off
#define EACH_FUNCTION(X) \
    X(AddMenuEntry) X(AddSubMenu) X(AppStatusFunc) X(AppStatusFuncUcall) X(AttachMenu) X(BitmapCharacter) \
    X(BitmapHeight) X(BitmapLength) X(BitmapString) X(BitmapWidth) X(ButtonBoxFunc) X(ButtonBoxFuncUcall) \
    X(ChangeToMenuEntry) X(ChangeToSubMenu) X(CloseFunc) X(CloseFuncUcall) X(CopyColormap) X(CreateMenu) \
    X(CreateMenuUcall) X(CreateSubWindow) X(CreateWindow) X(DestroyMenu) X(DestroyWindow) X(DetachMenu) \
    X(DeviceGet) X(DialsFunc) X(DialsFuncUcall) X(DisplayFunc) X(DisplayFuncUcall) X(EnterGameMode) \
    X(EntryFunc) X(EntryFuncUcall) X(EstablishOverlay) X(Exit) X(ExtensionSupported) X(ForceJoystickFunc) \
    X(FullScreen) X(FullScreenToggle) X(GameModeGet) X(GameModeString) X(Get) X(GetColor) X(GetMenu) \
    X(GetMenuData) X(GetModeValues) X(GetModifiers) X(GetProcAddress) X(GetWindow) X(GetWindowData) \
    X(HideOverlay) X(HideWindow) X(IconifyWindow) X(IdleFunc) X(IdleFuncUcall) X(IgnoreKeyRepeat) X(Init) \
    X(InitContextFlags) X(InitContextFunc) X(InitContextFuncUcall) X(InitContextProfile) \
    X(InitContextVersion) X(InitDisplayMode) X(InitDisplayString) X(InitErrorFunc) X(InitErrorFuncUcall) \
    X(InitWarningFunc) X(InitWarningFuncUcall) X(InitWindowPosition) X(InitWindowSize) X(JoystickFunc) \
    X(JoystickFuncUcall) X(KeyboardFunc) X(KeyboardFuncUcall) X(KeyboardUpFunc) X(KeyboardUpFuncUcall) \
    X(LayerGet) X(LeaveFullScreen) X(LeaveGameMode) X(LeaveMainLoop) X(MainLoop) X(MainLoopEvent) \
    X(MenuDestroyFunc) X(MenuDestroyFuncUcall) X(MenuStateFunc) X(MenuStatusFunc) X(MenuStatusFuncUcall) \
    X(MotionFunc) X(MotionFuncUcall) X(MouseFunc) X(MouseFuncUcall) X(MouseWheelFunc) \
    X(MouseWheelFuncUcall) X(MultiButtonFunc) X(MultiButtonFuncUcall) X(MultiEntryFunc) \
    X(MultiEntryFuncUcall) X(MultiMotionFunc) X(MultiMotionFuncUcall) X(MultiPassiveFunc) \
    X(MultiPassiveFuncUcall) X(OverlayDisplayFunc) X(OverlayDisplayFuncUcall) X(PassiveMotionFunc) \
    X(PassiveMotionFuncUcall) X(PopWindow) X(PositionFunc) X(PositionFuncUcall) X(PositionWindow) \
    X(PostOverlayRedisplay) X(PostRedisplay) X(PostWindowOverlayRedisplay) X(PostWindowRedisplay) \
    X(PushWindow) X(RemoveMenuItem) X(RemoveOverlay) X(ReportErrors) X(ReshapeFunc) X(ReshapeFuncUcall) \
    X(ReshapeWindow) X(SetColor) X(SetCursor) X(SetIconTitle) X(SetKeyRepeat) X(SetMenu) X(SetMenuData) \
    X(SetMenuFont) X(SetOption) X(SetVertexAttribCoord3) X(SetVertexAttribNormal) \
    X(SetVertexAttribTexCoord2) X(SetWindow) X(SetWindowData) X(SetWindowTitle) X(SetupVideoResizing) \
    X(ShowOverlay) X(ShowWindow) X(SolidCone) X(SolidCube) X(SolidCylinder) X(SolidDodecahedron) \
    X(SolidIcosahedron) X(SolidOctahedron) X(SolidRhombicDodecahedron) X(SolidSierpinskiSponge) \
    X(SolidSphere) X(SolidTeacup) X(SolidTeapot) X(SolidTeaspoon) X(SolidTetrahedron) X(SolidTorus) \
    X(SpaceballButtonFunc) X(SpaceballButtonFuncUcall) X(SpaceballMotionFunc) X(SpaceballMotionFuncUcall) \
    X(SpaceballRotateFunc) X(SpaceballRotateFuncUcall) X(SpecialFunc) X(SpecialFuncUcall) X(SpecialUpFunc) \
    X(SpecialUpFuncUcall) X(StopVideoResizing) X(StrokeCharacter) X(StrokeHeight) X(StrokeLength) \
    X(StrokeLengthf) X(StrokeString) X(StrokeWidth) X(StrokeWidthf) X(SwapBuffers) X(TabletButtonFunc) \
    X(TabletButtonFuncUcall) X(TabletMotionFunc) X(TabletMotionFuncUcall) X(TimerFunc) X(TimerFuncUcall) \
    X(UseLayer) X(VideoPan) X(VideoResize) X(VideoResizeGet) X(VisibilityFunc) X(VisibilityFuncUcall) \
    X(WMCloseFunc) X(WMCloseFuncUcall) X(WarpPointer) X(WindowStatusFunc) X(WindowStatusFuncUcall) \
    X(WireCone) X(WireCube) X(WireCylinder) X(WireDodecahedron) X(WireIcosahedron) X(WireOctahedron) \
    X(WireRhombicDodecahedron) X(WireSierpinskiSponge) X(WireSphere) X(WireTeacup) X(WireTeapot) \
    X(WireTeaspoon) X(WireTetrahedron) X(WireTorus)
// clang-format on

GLUTproc glutGetProcAddress(const char *procName)
{
#define ROW(name) {"glut" #name, (fp_page_function)glut##name},
    static const struct {
        const char *name;
        fp_page_function address;
    } functions[] = {EACH_FUNCTION(ROW)};
    if (!procName)
        return NULL;
    for (size_t i = 0; i < FP_COUNT_OF(functions); i++) {
        if (strcmp(procName, functions[i].name) == 0)
            return functions[i].address;
    }
    return (GLUTproc)fp_page_proc_address(procName);
}
