/* Pop-up menus. The page gets a copy when one opens, so a program may change them at any time. */
#include "glut/window/menu.h"

#include "glut/notice.h"
#include "glut/text/bitmap_fonts.h"
#include "glut/window/window.h"

#include <stdlib.h>
#include <string.h>

typedef struct menu_item menu_item;
struct menu_item {
    menu_item *next;
    int value; /* or the submenu's number */
    bool is_submenu;
    char label[];
};

typedef struct popup popup;
struct popup {
    popup *next;
    int id;
    menu_item *items;
    const fp_bitmap_font *font;
    void *data;
    fp_glut_callback on_choice, on_destroy;
};

static popup *menus;
static int current, last_id, window_in_use;
static fp_glut_callback on_status, on_state;

/* It points at NULL if there is no such menu. */
static popup **link_to(int id)
{
    popup **link = &menus;
    while (*link && (*link)->id != id)
        link = &(*link)->next;
    return link;
}

static popup *menu_for(const char *call)
{
    popup *found = *link_to(current);
    if (!found)
        FP_GLUT_WARN_ONCE("%s: there is no current menu", call);
    return found;
}

bool fp_glut_is_menu(int id)
{
    return *link_to(id) != NULL;
}

static int create(fp_glut_callback on_choice)
{
    popup *made = malloc(sizeof *made);
    if (!made) {
        fp_glut_error("glutCreateMenu: no memory");
        return 0;
    }
    *made = (popup){.next = menus,
                    .id = ++last_id,
                    .font = fp_glut_bitmap_font(GLUT_BITMAP_HELVETICA_18),
                    .on_choice = on_choice};
    menus = made;
    current = made->id;
    return current;
}

int glutCreateMenu(void (*callback)(int))
{
    return create(FP_GLUT_CALLBACK(callback, NULL));
}

int glutCreateMenuUcall(void (*callback)(int, void *), void *user_data)
{
    return create(FP_GLUT_CALLBACK(callback, user_data));
}

static void remove_item(menu_item **link)
{
    menu_item *gone = *link;
    *link = gone->next;
    free(gone);
}

void glutDestroyMenu(int menu)
{
    popup *gone = *link_to(menu);
    if (!gone)
        return;
    const int before = current;
    const fp_glut_callback on_destroy = gone->on_destroy;
    gone->on_destroy = (fp_glut_callback){0};
    current = menu;
    fp_glut_call(on_destroy, 0, NULL);
    current = before == menu ? 0 : before;
    /* The callback may have destroyed it too. */
    popup **link = link_to(menu);
    gone = *link;
    if (!gone)
        return;
    *link = gone->next;
    while (gone->items)
        remove_item(&gone->items);
    free(gone);
}

void fp_glut_destroy_menus(void)
{
    while (menus)
        glutDestroyMenu(menus->id);
    on_status = on_state = (fp_glut_callback){0};
}

int glutGetMenu(void)
{
    return current;
}

void glutSetMenu(int menu)
{
    if (fp_glut_is_menu(menu))
        current = menu;
    else
        FP_GLUT_WARN_ONCE("glutSetMenu: there is no menu %d", menu);
}

int fp_glut_menu_item_count(void)
{
    const popup *found = *link_to(current);
    int count = 0;
    for (const menu_item *item = found ? found->items : NULL; item; item = item->next)
        count++;
    return count;
}

/* Items count from 1. The number after the last gives the list's end. */
static menu_item **link_to_item(const char *call, int number, bool may_be_end)
{
    popup *found = menu_for(call);
    if (!found)
        return NULL;
    if (number < 1 || number > fp_glut_menu_item_count() + may_be_end) {
        FP_GLUT_WARN_ONCE("%s: the menu has no item %d", call, number);
        return NULL;
    }
    menu_item **link = &found->items;
    while (--number > 0 && *link)
        link = &(*link)->next;
    return link;
}

static void put_item(const char *call, int number, bool is_new, const char *label, int value, bool is_submenu)
{
    menu_item **link = link_to_item(call, number, is_new);
    if (!link)
        return;
    if (is_submenu && !fp_glut_is_menu(value)) {
        FP_GLUT_WARN_ONCE("%s: there is no menu %d", call, value);
        return;
    }
    label = label ? label : "";
    const size_t size = strlen(label) + 1;
    menu_item *item = malloc(sizeof *item + size);
    if (!item) {
        FP_GLUT_WARN_ONCE("%s: no memory", call);
        return;
    }
    if (*link)
        remove_item(link);
    *item = (menu_item){*link, value, is_submenu};
    memcpy(item->label, label, size);
    *link = item;
}

void glutAddMenuEntry(const char *label, int value)
{
    put_item(__func__, fp_glut_menu_item_count() + 1, true, label, value, false);
}

void glutAddSubMenu(const char *label, int subMenu)
{
    put_item(__func__, fp_glut_menu_item_count() + 1, true, label, subMenu, true);
}

void glutChangeToMenuEntry(int item, const char *label, int value)
{
    put_item(__func__, item, false, label, value, false);
}

void glutChangeToSubMenu(int item, const char *label, int value)
{
    put_item(__func__, item, false, label, value, true);
}

void glutRemoveMenuItem(int item)
{
    menu_item **link = link_to_item(__func__, item, false);
    if (link && *link)
        remove_item(link);
}

static void attach(const char *call, int button, int id)
{
    fp_glut_window *window = fp_glut_window_for(call);
    if (button < 0 || button >= FP_GLUT_BUTTONS)
        FP_GLUT_WARN_ONCE("%s: %d is no button", call, button);
    else if (window)
        window->menus[button] = id;
}

void glutAttachMenu(int button)
{
    if (menu_for(__func__))
        attach(__func__, button, current);
}

void glutDetachMenu(int button)
{
    attach(__func__, button, 0);
}

void glutSetMenuFont(int menuID, void *font)
{
    popup *found = *link_to(menuID);
    const fp_bitmap_font *chosen = fp_glut_bitmap_font(font);
    if (found && chosen)
        found->font = chosen;
}

void glutSetMenuData(void *data)
{
    popup *found = menu_for(__func__);
    if (found)
        found->data = data;
}

void *glutGetMenuData(void)
{
    const popup *found = menu_for(__func__);
    return found ? found->data : NULL;
}

static void set_on_destroy(fp_glut_callback callback)
{
    popup *found = menu_for("glutMenuDestroyFunc");
    if (found)
        found->on_destroy = callback;
}

void glutMenuDestroyFunc(void (*callback)(void))
{
    set_on_destroy(FP_GLUT_CALLBACK(callback, NULL));
}

void glutMenuDestroyFuncUcall(void (*callback)(void *), void *user_data)
{
    set_on_destroy(FP_GLUT_CALLBACK(callback, user_data));
}

void glutMenuStateFunc(void (*callback)(int))
{
    on_state = FP_GLUT_CALLBACK(callback, NULL);
}

void glutMenuStatusFunc(void (*callback)(int, int, int))
{
    on_status = FP_GLUT_CALLBACK(callback, NULL);
}

void glutMenuStatusFuncUcall(void (*callback)(int, int, int, void *), void *user_data)
{
    on_status = FP_GLUT_CALLBACK(callback, user_data);
}

static void tell_status(int status, const fp_page_event *event)
{
    FP_GLUT_CALL(on_state, status);
    FP_GLUT_CALL(on_status, status, event->x, event->y);
}

void fp_glut_open_menu(int id, const fp_page_event *press)
{
    if (window_in_use)
        return;
    current = id;
    window_in_use = press->window;
    /* First, since a program may bring its labels up to date now. */
    tell_status(GLUT_MENU_IN_USE, press);
    if (!window_in_use)
        return;
    for (const popup *each = menus; each; each = each->next) {
        fp_page_describe_menu(each->id, each->font->families, each->font->size, each->font->height);
        for (const menu_item *item = each->items; item; item = item->next)
            fp_page_describe_item(each->id, item->label, item->value, item->is_submenu);
    }
    fp_page_open_menu(id, press->window, press->x, press->y);
}

void fp_glut_end_menu(const fp_page_event *event)
{
    window_in_use = 0;
    /* On a desktop the menu uncovers the window, and programs count on the display that follows. */
    glutPostWindowRedisplay(event->window);
    tell_status(GLUT_MENU_NOT_IN_USE, event);
    const popup *chosen = *link_to(event->code);
    if (chosen && fp_glut_enter_window(event->window)) {
        current = chosen->id;
        FP_GLUT_CALL(chosen->on_choice, event->state);
    }
}

void fp_glut_close_menu_of(int window)
{
    if (window_in_use != window)
        return;
    window_in_use = 0;
    fp_page_close_menu();
    tell_status(GLUT_MENU_NOT_IN_USE, &(fp_page_event){0});
}
