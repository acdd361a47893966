/* fixpipe render: a scene as an SVG figure or a PNG picture. A first playing finds its size and its mistakes.
 */
#include "cli/command.h"
#include "cli/render/paint.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

fp_window fp_window_for(const fp_recording *recording)
{
    double size[2] = {1, 1};
    const size_t count = recording->view_count ? recording->view_count : 1;
    const fixpipe_view *views = recording->view_count ? recording->views : &recording->final_view;
    for (size_t i = 0; i < count; i++)
        for (int axis = 0; axis < 2; axis++)
            size[axis] = fmax(size[axis], views[i].viewport[axis] + views[i].viewport[axis + 2]);
    return (fp_window){(int)fmin(size[0], FP_LARGEST_WINDOW), (int)fmin(size[1], FP_LARGEST_WINDOW)};
}

static bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

static int find_sort(const char *name)
{
    if (!name || strcmp(name, "newell") == 0)
        return FIXPIPE_SORT_NEWELL;
    if (strcmp(name, "barycentre") == 0 || strcmp(name, "barycenter") == 0)
        return FIXPIPE_SORT_BARYCENTER;
    return strcmp(name, "bsp") == 0 ? FIXPIPE_SORT_BSP : -1;
}

const char *fp_render_mistake(const fp_options *options)
{
    if (!options->output)
        return "render needs -o FILE.svg or -o FILE.png";
    const bool is_svg = has_extension(options->output, ".svg");
    if (!is_svg && !has_extension(options->output, ".png"))
        return "the output's name must end in .svg or .png";
    if (!is_svg && options->sort)
        return "--sort goes with an .svg file";
    return find_sort(options->sort) < 0 ? "--sort takes newell, bsp or barycentre" : NULL;
}

static bool save_svg(const fp_scene *scene, fp_window window, const fp_options *options,
                     fp_scene_error *error)
{
    const fixpipe_svg_options settings = {window.width, window.height, find_sort(options->sort), 0};
    fixpipe_context *context = fixpipe_create_context(NULL);
    bool is_saved = context && fixpipe_make_current(context) && fixpipe_begin_svg(&settings);
    bool is_played = true;
    if (is_saved) {
        /* The window starts as it does for a picture. */
        glViewport(0, 0, FP_WINDOW_WIDTH, FP_WINDOW_HEIGHT);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        is_played = fp_scene_play(scene, &(fp_scene_target){.find = fp_find_in_fixpipe}, error);
        is_saved = is_played && fixpipe_end_svg(options->output);
    }
    if (is_played && !is_saved)
        fprintf(stderr, "fixpipe: cannot write %s: %s\n", options->output, strerror(errno));
    fixpipe_destroy_context(context);
    return is_saved;
}

int fp_render(const fp_options *options)
{
    const char *name = fp_scene_name(options->files[0]);
    fp_scene scene = {0};
    fp_scene_error error = {0};
    fp_recording recording = {0};
    bool is_saved = false;
    if (fp_scene_read(options->files[0], &scene, &error) && fp_record(&scene, NULL, &recording, &error)) {
        fp_print_messages(name, &recording);
        error.message[0] = '\0';
        is_saved = (has_extension(options->output, ".svg") ? save_svg : fp_save_png)(
            &scene, fp_window_for(&recording), options, &error);
    }
    if (!is_saved && error.message[0])
        fp_print_message(name, error.position, "error", error.message);
    fp_recording_free(&recording);
    fp_scene_free(&scene);
    return is_saved ? FP_EXIT_OK : FP_EXIT_TROUBLE;
}
