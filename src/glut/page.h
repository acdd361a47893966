/* All that GLUT asks of the web page, which dropin/web implements. Windows are canvases, known by GLUT's
 * numbers. Places are in a window's pixels, from its top left. */
#ifndef FP_GLUT_PAGE_H
#define FP_GLUT_PAGE_H

#include <stdbool.h>

/* ---- page/windows.c ---- */

/* Makes a canvas and its WebGL2 context, which becomes current. A `parent` of 0 is the page. */
bool fp_page_open_window(int id, int parent, int width, int height, int display_mode);
void fp_page_close_window(int id);
void fp_page_make_current(int id);

/* The page's style sheet has the last word on the size of a top-level window. */
void fp_page_resize(int id, int width, int height);
void fp_page_move(int id, int x, int y);
void fp_page_show(int id, bool is_shown);
void fp_page_restack(int id, bool to_top);
void fp_page_set_full_screen(int id, bool is_on);
void fp_page_set_title(int id, const char *title);

/* The name is CSS's. */
void fp_page_set_cursor(int id, const char *name);

typedef struct fp_page_box {
    int x, y, width, height;
} fp_page_box;

/* A window's place in the browser's viewport, and its size. The id 0 gives the screen. */
void fp_page_measure(int id, fp_page_box *box);

bool fp_page_is_hidden(void);

/* ---- page/events.c ---- */

typedef enum fp_page_event_kind {
    FP_PAGE_KEY,     /* `code` is the character */
    FP_PAGE_SPECIAL, /* `code` is a GLUT_KEY value */
    FP_PAGE_BUTTON,
    FP_PAGE_WHEEL, /* `code` is 1 for up, and -1 for down */
    FP_PAGE_DRAG,
    FP_PAGE_HOVER,
    FP_PAGE_ENTRY,
    FP_PAGE_EXPOSE,
    FP_PAGE_FULL_SCREEN_END,
    FP_PAGE_MENU_END /* `code` is the menu of the chosen entry, or 0; `state` is the entry's value */
} fp_page_event_kind;

enum { FP_PAGE_RELEASED, FP_PAGE_PRESSED, FP_PAGE_REPEATED };

typedef struct fp_page_event {
    int kind, window, code, state, x, y, modifiers;
} fp_page_event;

/* Starts to gather events. Later calls do nothing. */
void fp_page_listen(void);
bool fp_page_next_event(fp_page_event *event);

/* From now on, fp_glut_take_turn is called after each event. It is also called at the next frame if that is
 * wanted, and after a delay in milliseconds unless that is negative. */
void fp_page_schedule(bool wants_frame, double delay);

/* Stores the buttons and three axes of the first gamepad. Returns its number of axes; 0 if there is none. */
int fp_page_read_gamepad(int *state, int *button_count);

/* Reports the pointer's motion from this place on, since a page cannot move it. */
void fp_page_warp_pointer(int id, int x, int y);

/* Returns to the browser for good, and leaves the callers' variables alive. */
_Noreturn void fp_page_leave_stack(void);

/* Ends the program, as freeglut does when its main loop ends. */
_Noreturn void fp_page_exit(void);

/* Lets the browser run for a while. False unless the program is linked with ASYNCIFY. */
bool fp_page_sleep(unsigned milliseconds);

typedef void (*fp_page_function)(void);

/* ---- page/menus.c ---- */

/* Describes the menus that the next fp_page_open_menu can reach. */
void fp_page_describe_menu(int menu, const char *families, int size, int line_height);
void fp_page_describe_item(int menu, const char *label, int value, bool is_submenu);

/* FP_PAGE_MENU_END follows. */
void fp_page_open_menu(int menu, int window, int x, int y);
void fp_page_close_menu(void);

/* ---- page/letters.c ---- */

/* Draws a Latin-1 character with its origin at (x, y) in a square of side * side bytes, from the bottom up.
 */
bool fp_page_paint_character(const char *families, int size, int character, int x, int y, int side,
                             unsigned char *alpha);

/* ---- The drop-in ---- */

/* For the next window that is opened. */
void fp_page_ask_for_back_buffer(bool has_back);
void fp_page_swap(void);

/* A GL function under any of its names, or NULL. */
void *fp_page_proc_address(const char *name);

/* ---- What the page calls ---- */

void fp_glut_take_turn(bool is_frame);

/* Whether the program has a use for such an event. If not, the browser may act on it. */
bool fp_glut_wants(int window, fp_page_event_kind kind, int code);

#endif
