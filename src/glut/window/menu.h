#ifndef FP_GLUT_WINDOW_MENU_H
#define FP_GLUT_WINDOW_MENU_H

#include "glut/page.h"

bool fp_glut_is_menu(int id);

/* Of the current menu. */
int fp_glut_menu_item_count(void);

void fp_glut_open_menu(int id, const fp_page_event *press);
void fp_glut_end_menu(const fp_page_event *event);

/* If a menu is open in this window, it goes, and nothing is chosen. */
void fp_glut_close_menu_of(int window);

/* Also forgets the status callbacks. */
void fp_glut_destroy_menus(void);

#endif
