#include "cli/compare/image.h"

#include "cli/compare/saved.h"
#include "cli/render/paint.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

/* One pixel in this many may be on the other side of an edge, since rounding decides ties. */
enum { PIXELS_PER_STRAY = 5000 };
static const fp_picture_tolerance tolerance = {.color = 2, .depth = 1e-5};

enum { HOSTS = 2 };
static const struct host {
    const char *name, *difference_name, *title;
    fp_mesa_kind kind;
} hosts[HOSTS] = {{"core", "core-difference", "GL core", FP_MESA_CORE_3_3},
                  {"gles", "gles-difference", "GLES 3.0", FP_MESA_GLES_3_0}};

typedef struct outcome {
    fp_picture_difference difference;
    size_t on_edges;
    bool agrees;
    fp_saved_pictures saved;
} outcome;

typedef struct image_comparison {
    const fp_options *options;
    int index;
    fp_scene scene;
    fp_recording recording;
    fp_picture expected, actual, marked;
    outcome outcomes[HOSTS];
} image_comparison;

static size_t allowed_strays(const image_comparison *self)
{
    return fp_picture_pixels(&self->expected) / PIXELS_PER_STRAY;
}

/* The length of a scene's name without its folder and extension, which starts at `stem`. */
static int stem_of(const char *path, const char **stem)
{
    const char *slash = strrchr(path, '/');
    *stem = strcmp(path, "-") == 0 ? "stdin" : slash ? slash + 1 : path;
    const char *dot = strrchr(*stem, '.');
    return (int)(dot && dot != *stem ? (size_t)(dot - *stem) : strlen(*stem));
}

/* Scenes of one name in different folders get a number each. */
static void name_pictures(char name[PATH_MAX], const image_comparison *self)
{
    const char *stem = NULL;
    const int length = stem_of(self->options->files[self->index], &stem);
    char number[16] = "";
    for (int i = 0, namesakes = 1; i < self->index; i++) {
        const char *other = NULL;
        if (stem_of(self->options->files[i], &other) == length && memcmp(other, stem, (size_t)length) == 0)
            snprintf(number, sizeof number, ".%d", ++namesakes);
    }
    snprintf(name, PATH_MAX, "%.*s%s", length, stem, number);
}

static bool save(image_comparison *self, int host, fp_scene_error *error)
{
    const fp_picture *const pictures[] = {&self->expected, &self->actual, &self->marked};
    const char *const endings[] = {"mesa", hosts[host].name, hosts[host].difference_name};
    char name[PATH_MAX];
    name_pictures(name, self);
    fp_reference_error failure;
    if (fp_save_pictures(&self->outcomes[host].saved, self->options->picture_folder, name, endings, pictures,
                         &failure))
        return true;
    *error = (fp_scene_error){0};
    snprintf(error->message, sizeof error->message, "%.399s", failure.message);
    return false;
}

static bool draw_and_judge(image_comparison *self, fp_scene_error *error)
{
    const fp_window size = fp_window_for(&self->recording);
    if (!fp_picture_create(&self->expected, size.width, size.height) ||
        !fp_picture_create(&self->actual, size.width, size.height) ||
        !fp_picture_create(&self->marked, size.width, size.height)) {
        *error = (fp_scene_error){.message = "out of memory"};
        return false;
    }
    if (!fp_paint(&self->scene, FP_MESA_COMPATIBILITY, &self->expected, error))
        return false;
    for (int host = 0; host < HOSTS; host++) {
        outcome *result = &self->outcomes[host];
        if (!fp_paint(&self->scene, hosts[host].kind, &self->actual, error))
            return false;
        result->difference = fp_picture_compare(&self->expected, &self->actual, tolerance, &self->marked);
        result->on_edges = fp_picture_count_strays(&self->expected, &self->actual, tolerance);
        result->agrees =
            result->difference.pixels == result->on_edges && result->on_edges <= allowed_strays(self);
        if (!result->agrees && !save(self, host, error))
            return false;
    }
    return true;
}

static bool all_agree(const image_comparison *self)
{
    return self->outcomes[0].agrees && self->outcomes[1].agrees;
}

static void print_text(const image_comparison *self, const char *name)
{
    printf("%s: %d x %d pixels, against Mesa's own picture\n"
           "  tolerance: %d of 255 in colour, %g in depth, and %zu pixels on edges\n",
           name, self->expected.width, self->expected.height, tolerance.color, tolerance.depth,
           allowed_strays(self));
    for (int host = 0; host < HOSTS; host++) {
        const outcome *result = &self->outcomes[host];
        const fp_picture_difference *found = &result->difference;
        printf("  fixpipe on %s: %zu beyond it, %zu of them on edges; largest difference %d in colour, "
               "%.2g in depth\n",
               hosts[host].title, found->pixels, result->on_edges, found->largest_color,
               found->largest_depth);
        if (!result->agrees) {
            printf("    DISAGREE, first at (%d, %d); ", found->first_x, found->first_y);
            fp_print_saved(&result->saved);
        }
    }
    if (fp_picture_is_blank(&self->expected))
        puts("  note: Mesa's picture is all one colour; 'fixpipe explain' says why a vertex is not visible");
    printf("%s: the pictures %s\n", name, all_agree(self) ? "agree" : "DISAGREE");
}

static void json_outcome(fp_json *json, const char *host, const outcome *result)
{
    fp_json_open(json, NULL, '{');
    fp_json_string(json, "host", host);
    fp_json_bool(json, "agree", result->agrees);
    fp_json_number(json, "differing_pixels", (double)result->difference.pixels);
    fp_json_number(json, "on_edges", (double)result->on_edges);
    fp_json_number(json, "largest_color", result->difference.largest_color);
    fp_json_number(json, "largest_depth", result->difference.largest_depth);
    const double first[2] = {result->difference.first_x, result->difference.first_y};
    fp_json_doubles(json, "first", result->difference.pixels ? first : NULL, 2);
    fp_json_saved(json, "pictures", &result->saved);
    fp_json_close(json, '}');
}

static void print_json(const image_comparison *self, fp_json *json)
{
    fp_json_bool(json, "agree", all_agree(self));
    fp_json_doubles(json, "size", (double[]){self->expected.width, self->expected.height}, 2);
    fp_json_bool(json, "blank", fp_picture_is_blank(&self->expected));
    fp_json_open(json, "tolerance", '{');
    fp_json_number(json, "color", tolerance.color);
    fp_json_number(json, "depth", tolerance.depth);
    fp_json_number(json, "on_edges", (double)allowed_strays(self));
    fp_json_close(json, '}');
    fp_json_open(json, "hosts", '[');
    for (int host = 0; host < HOSTS; host++)
        json_outcome(json, hosts[host].name, &self->outcomes[host]);
    fp_json_close(json, ']');
    fp_json_messages(json, &self->recording);
}

int fp_compare_image(const fp_options *options, int index, fp_json *json, fp_scene_error *error)
{
    const char *name = fp_scene_name(options->files[index]);
    image_comparison self = {.options = options, .index = index};
    int status = FP_EXIT_TROUBLE;
    /* The recording finds a mistake before Mesa is loaded, and gives the messages and the size. */
    if (fp_scene_read(options->files[index], &self.scene, error) &&
        fp_record(&self.scene, NULL, &self.recording, error) && draw_and_judge(&self, error)) {
        status = all_agree(&self) ? FP_EXIT_OK : FP_EXIT_DISAGREE;
        if (options->json)
            print_json(&self, json);
        else
            print_text(&self, name);
        fp_print_messages(name, &self.recording);
    }
    fp_picture_free(&self.expected);
    fp_picture_free(&self.actual);
    fp_picture_free(&self.marked);
    fp_recording_free(&self.recording);
    fp_scene_free(&self.scene);
    return status;
}
