/* Game mode is a window that fills the page. A page cannot change the screen's mode. */
#include "glut/notice.h"
#include "glut/window/window.h"

static int game_window;

void glutGameModeString(const char *string)
{
    if (string && *string)
        FP_GLUT_WARN_ONCE("a page cannot change the screen's mode; game mode keeps the one it has");
}

void glutLeaveGameMode(void)
{
    glutDestroyWindow(game_window);
}

int glutEnterGameMode(void)
{
    glutLeaveGameMode();
    game_window = glutCreateWindow(NULL);
    if (game_window)
        glutFullScreen();
    return game_window;
}

int glutGameModeGet(GLenum query)
{
    const bool is_active = fp_glut_find_window(game_window) != NULL;
    fp_page_box box;
    fp_page_measure(is_active ? game_window : 0, &box);
    switch (query) {
    case GLUT_GAME_MODE_ACTIVE: return is_active;
    case GLUT_GAME_MODE_POSSIBLE: return 1;
    case GLUT_GAME_MODE_WIDTH: return box.width;
    case GLUT_GAME_MODE_HEIGHT: return box.height;
    case GLUT_GAME_MODE_PIXEL_DEPTH: return 24;
    case GLUT_GAME_MODE_DISPLAY_CHANGED: return 0;
    default: return -1; /* a page is not told the refresh rate */
    }
}
