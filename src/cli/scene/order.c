/* Function bodies run in the file's order, which is seldom the program's. This warns where that may matter:
 * where something is set up only after the drawing that it is probably meant for. */
#include "cli/scene/player.h"

#include <stdio.h>
#include <string.h>

static bool starts_with_any(const char *name, const char *prefixes)
{
    while (*prefixes) {
        const size_t length = strcspn(prefixes, " ");
        if (strncmp(name, prefixes, length) == 0)
            return true;
        prefixes += length + (prefixes[length] == ' ');
    }
    return false;
}

static bool draws(const fp_scene_function *function)
{
    const fp_scene_role role = function->role;
    return role == FP_ROLE_VERTEX || role == FP_ROLE_DRAW || role == FP_ROLE_CALL_LIST ||
           role == FP_ROLE_MESH ||
           starts_with_any(function->name, "glRect glRasterPos glWindowPos glDrawPixels glBitmap");
}

/* Queries and tidying up belong after the drawing. */
static bool sets_up(const fp_scene_function *function)
{
    return !starts_with_any(
               function->name,
               "glGet glIs glAre glRead glDelete glFlush glFinish glPop gluProject gluUnProject") &&
           !fp_text_among((fp_text){function->name, (int)strlen(function->name)}, "glBegin glEnd");
}

static const char *name_of(const fp_stretch *stretch, char name[FP_MAX_QUOTED + 3])
{
    if (!stretch->function.start)
        return "the code outside functions";
    snprintf(name, FP_MAX_QUOTED + 3, "%.*s()", FP_QUOTE(stretch->function));
    return name;
}

static void warn(const fp_player *player, fp_scene_position position, const char *what,
                 const fp_stretch *user)
{
    char late[FP_MAX_QUOTED + 3];
    char early[FP_MAX_QUOTED + 3];
    char text[sizeof player->error->message];
    snprintf(text, sizeof text,
             "%s %s only after %s has drawn, since function bodies run in the file's order. If the program "
             "runs it first, move it up, or use `fixpipe run --explain PROGRAM`",
             name_of(&player->stretch, late), what, name_of(user, early));
    if (player->target->warn)
        player->target->warn(position, text, player->target->user);
}

void fp_start_stretch(fp_player *player, fp_text function)
{
    const fp_stretch *ended = &player->stretch;
    /* Code outside functions is in the order that its author meant. */
    const bool follows_other_drawing =
        player->drawer.has_drawn && (player->drawer.function.start || ended->function.start);
    if (ended->has_drawn) {
        player->drawer = *ended;
    } else if (ended->first_setting && follows_other_drawing) {
        char what[80];
        snprintf(what, sizeof what, "calls %s", ended->first_setting);
        warn(player, ended->setting_position, what, &player->drawer);
    }
    player->stretch = (fp_stretch){.function = function, .serial = ended->serial + 1};
}

void fp_note_call(fp_player *player, const fp_scene_call *call)
{
    fp_stretch *stretch = &player->stretch;
    if (draws(call->function) && !player->open_list) {
        stretch->has_drawn = true;
    } else if (!stretch->first_setting && sets_up(call->function)) {
        stretch->first_setting = call->function->name;
        stretch->setting_position = call->position;
    }
}

/* Whether the rest of the statement has the name again, as in "angle = angle + 1". */
static bool is_stepped(fp_player *player, fp_text name)
{
    enum { MOST_TOKENS = 64 };
    fp_cursor ahead = player->cursors[player->macro_depth];
    for (int i = 0; i < MOST_TOKENS; i++) {
        const fp_token token = fp_lex(player, &ahead);
        if (token.kind == FP_TOKEN_END || token.starts_line || fp_text_is(token.text, ";"))
            return false;
        if (token.text.length == name.length &&
            memcmp(token.text.start, name.start, (size_t)name.length) == 0)
            return true;
    }
    return false;
}

void fp_note_variable(fp_player *player, const fp_symbol *variable, const fp_token *name)
{
    fp_memory_block *block = variable->value.block;
    if (!block || !block->awaits_value)
        return;
    if (!fp_at(player, "=")) {
        block->last_reader = player->stretch.serial;
        return;
    }
    block->awaits_value = false;
    const fp_stretch *drawer = &player->drawer;
    if (drawer->has_drawn && block->last_reader == drawer->serial && !is_stepped(player, name->text)) {
        char what[FP_MAX_QUOTED + 32];
        snprintf(what, sizeof what, "gives '%.*s' a value", FP_QUOTE(name->text));
        warn(player, name->position, what, drawer);
    }
}
