/* Starts and ends the playing of a scene. */
#include "cli/scene/player.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void fp_fail(fp_player *player, fp_scene_position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(player->error->message, sizeof player->error->message, format, arguments);
    va_end(arguments);
    player->error->position = position;
    longjmp(player->on_mistake, 1);
}

GLint fp_query(const fp_player *player, GLenum name, GLint fallback)
{
    GLint value = fallback;
    player->get_integers(name, &value);
    return value;
}

static void close_for_scene(fp_player *player, const char *closer, fp_scene_position opened)
{
    if (player->target->unclosed)
        player->target->unclosed(closer, opened, player->target->user);
    const fp_token name = {.text = {closer, (int)strlen(closer)}, .position = opened};
    fp_call_gl(player, &name, NULL, 0);
}

static bool run(fp_player *player)
{
    if (setjmp(player->on_mistake))
        return false;
    player->procs = fp_allocate(player, (double)(fp_scene_function_count * sizeof *player->procs));
    fp_run_statements(player);
    fp_start_stretch(player, (fp_text){0});
    if (player->inside_primitive)
        close_for_scene(player, "glEnd", player->primitive_position);
    if (player->open_list)
        close_for_scene(player, "glEndList", player->list_position);
    return true;
}

/* The GL must be done with the scene's memory before that is freed. */
static void release_gl(const fp_player *player)
{
    GLint (*render_mode)(GLenum) = NULL;
    if (player->inside_primitive && player->open_list)
        player->target->find("glEnd")();
    if (player->open_list)
        player->target->find("glEndList")();
    if (fp_query(player, GL_MATRIX_MODE, 0) == 0)
        player->target->find("glEnd")();
    if (player->owns_render_mode)
        FP_FIND(player, render_mode, "glRenderMode")(GL_RENDER);
}

bool fp_scene_play(const fp_scene *scene, const fp_scene_target *target, fp_scene_error *error)
{
    fp_player player = {
        .target = target,
        .error = error,
        .cursors = {{scene->text, scene->text + scene->length, {1, 1}, true}},
        .token = {.position = {1, 1}},
        .stretch = {.serial = 1},
        .array_length = INFINITY,
    };
    FP_FIND(&player, player.get_integers, "glGetIntegerv");
    const bool played = run(&player);
    if (!played)
        fp_blame_python(scene, error);
    release_gl(&player);
    fp_free_memory(&player);
    return played;
}
