#include "cli/run/explain/sites.h"

#include "cli/run/explain/addr2line.h"
#include "dropin/explain/record.h"
#include "util/macros.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_FRAMES = 2 * FP_LOGGED_FRAMES, NAMED_PLACES = 2 };

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool starts_with_any(const char *text, const char *const *starts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strncmp(text, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

static bool only_forwards(const fp_place *frame)
{
    static const char *const bindings[] = {"-packages/OpenGL/", "-packages/pyglet/gl/"};
    for (size_t i = 0; i < FP_COUNT_OF(bindings) && frame->file; i++)
        if (strstr(frame->file, bindings[i]))
            return true;
    static const char *const names[] = {"libGL.",     "libGLX", "libGLdispatch", "libOpenGL.",
                                        "libfixpipe", "libEGL", "libepoxy.",     "libasan."};
    return frame->module && starts_with_any(base_name(frame->module), names, FP_COUNT_OF(names));
}

/* Whether a frame is unlikely to be the user's own work. */
static bool is_library(const fp_place *frame)
{
    if (frame->file)
        return strstr(frame->file, "/lib/python") || strstr(frame->file, "-packages/") ||
               strstr(frame->file, "<frozen ");
    const char *module = frame->module;
    static const char *const names[] = {"libGLU.", "libglut.", "libfreeglut"};
    static const char *const folders[] = {"/lib", "/usr/lib", "/usr/local/lib"};
    return !module || starts_with_any(base_name(module), names, FP_COUNT_OF(names)) ||
           (starts_with_any(module, folders, FP_COUNT_OF(folders)) && strstr(base_name(module), ".so"));
}

static const char *take_field(const char **at, const char *end)
{
    const char *field = *at;
    const char *zero = memchr(field, 0, (size_t)(end - field));
    *at = zero ? zero + 1 : end;
    return zero && *field ? field : NULL;
}

void fp_add_site(fp_sites *sites, uint32_t number, const char *stack, size_t size)
{
    fp_place frames[MOST_FRAMES];
    int count = 0;
    const char *end = stack + size;
    for (const char *offset; count < MOST_FRAMES && (offset = take_field(&stack, end));) {
        const char *function = take_field(&stack, end);
        const char *path = take_field(&stack, end);
        frames[count] =
            *offset == FP_LINE_MARK
                ? (fp_place){.function = function, .file = path, .line = (int)strtol(offset + 1, NULL, 10)}
                : (fp_place){.function = function, .module = path, .offset = strtoull(offset, NULL, 16)};
        count += !only_forwards(&frames[count]);
    }
    for (; sites->count <= number; sites->count++) {
        sites->sites = fp_grown(sites->sites, sites->count, sizeof *sites->sites);
        sites->sites[sites->count] = (fp_site){0};
    }
    fp_site *site = &sites->sites[number];
    int first = 0;
    while (first < count && is_library(&frames[first]))
        first++;
    if (first == count)
        first = 0;
    *site = (fp_site){.library = first ? frames[first - 1] : (fp_place){0}};
    for (int i = first; i < count && i - first < FP_MOST_PLACES && (i == first || !is_library(&frames[i]));
         i++)
        site->places[site->place_count++] = frames[i];
}

/* One frame of one site, and what addr2line makes of it. */
typedef struct question {
    fp_place frame;
    fp_place answers[FP_MOST_PLACES];
    int count;
} question;

static int compare_frames(const void *a, const void *b)
{
    const fp_place *left = a, *right = b;
    const int order = strcmp(left->module ? left->module : "", right->module ? right->module : "");
    return order ? order : (left->offset > right->offset) - (left->offset < right->offset);
}

/* All are about one module. */
static void ask(fp_sites *sites, question *questions, size_t count)
{
    const char *module = questions->frame.module;
    uint64_t *offsets = fp_zeroed(count, sizeof *offsets);
    for (size_t i = 0; i < count; i++)
        offsets[i] = questions[i].frame.offset;
    char *text = fp_run_addr2line(module, offsets, count);
    free(offsets);
    sites->lacks_addr2line |= !text;
    if (!text)
        return;
    sites->texts = fp_grown(sites->texts, sites->text_count, sizeof *sites->texts);
    sites->texts[sites->text_count++] = text;
    const bool has_symbols = fp_has_symbol_table(module);
    for (question *asked = questions; asked < questions + count; asked++) {
        asked->count = fp_take_answer(&text, asked->answers);
        if (!asked->answers[0].file &&
            !(asked->answers[0].function && (has_symbols || asked->frame.function)))
            asked->count = 0;
        for (int i = 0; i < asked->count; i++) {
            asked->answers[i].module = module;
            asked->answers[i].offset = asked->frame.offset;
        }
    }
}

static bool is_mangled(const fp_place *place)
{
    return place->module && place->function && strncmp(place->function, "_Z", 2) == 0;
}

/* Sorted, and each once. */
static question *gather_questions(const fp_sites *sites, size_t *count)
{
    fp_place *frames = fp_zeroed(sites->count * (FP_MOST_PLACES + 1), sizeof *frames);
    question *questions = NULL;
    size_t frame_count = 0;
    for (size_t i = 0; i < sites->count; i++) {
        const fp_site *site = &sites->sites[i];
        if (is_mangled(&site->library))
            frames[frame_count++] = site->library;
        for (int j = 0; j < site->place_count; j++)
            if (site->places[j].module)
                frames[frame_count++] = site->places[j];
    }
    qsort(frames, frame_count, sizeof *frames, compare_frames);
    *count = 0;
    for (size_t i = 0; i < frame_count; i++) {
        if (i > 0 && compare_frames(&frames[i - 1], &frames[i]) == 0)
            continue;
        questions = fp_grown(questions, *count, sizeof *questions);
        questions[(*count)++] = (question){.frame = frames[i]};
    }
    free(frames);
    return questions;
}

/* NULL if addr2line has nothing to add. */
static const question *find_answer(const fp_place *place, const question *questions, size_t count)
{
    const question *found =
        count ? bsearch(place, questions, count, sizeof *questions, compare_frames) : NULL;
    return found && found->count ? found : NULL;
}

static void put_answers(fp_site *site, const question *questions, size_t count)
{
    const fp_site asked = *site;
    const question *library = find_answer(&site->library, questions, count);
    if (library && library->answers[library->count - 1].function)
        site->library.function = library->answers[library->count - 1].function;
    site->place_count = 0;
    for (int i = 0; i < asked.place_count; i++) {
        const question *found = find_answer(&asked.places[i], questions, count);
        for (int j = 0; j < (found ? found->count : 1) && site->place_count < FP_MOST_PLACES; j++)
            site->places[site->place_count++] = found ? found->answers[j] : asked.places[i];
    }
}

static void say_place(char *words, const fp_place *place, const char *last_file, const char *folder)
{
    const size_t length = folder ? strlen(folder) : 0;
    if (place->function)
        fp_say(words, "%.120s at ", place->function);
    if (place->file && last_file && strcmp(place->file, last_file) == 0)
        fp_say(words, "line %d", place->line);
    else if (place->file && length && strncmp(place->file, folder, length) == 0 && place->file[length] == '/')
        fp_say(words, "%s:%d", place->file + length + 1, place->line);
    else if (place->file)
        fp_say(words, "%s:%d", base_name(place->file), place->line);
    else
        fp_say(words, "%s%s0x%" PRIx64, place->module ? base_name(place->module) : "",
               place->module ? "+" : "", place->offset);
}

static void say_site(fp_site *site, const char *folder)
{
    const fp_place *library = &site->library;
    /* A C++ function's parameters would fill the line. */
    if (library->function)
        fp_say(site->words, "through %.*s ", (int)strcspn(library->function, "("), library->function);
    else if (library->module)
        fp_say(site->words, "through %.80s ", base_name(library->module));
    for (int i = 0; i < site->place_count && i < NAMED_PLACES; i++) {
        fp_say(site->words, i ? ", from " : "in ");
        say_place(site->words, &site->places[i], i ? site->places[i - 1].file : NULL, folder);
    }
}

void fp_resolve_sites(fp_sites *sites)
{
    size_t count = 0;
    question *questions = gather_questions(sites, &count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && strcmp(questions[end].frame.module, questions[first].frame.module) == 0)
            end++;
        ask(sites, questions + first, end - first);
    }
    char *folder = getcwd(NULL, 0);
    sites->lacks_lines = count > 0;
    for (size_t i = 0; i < sites->count; i++) {
        put_answers(&sites->sites[i], questions, count);
        say_site(&sites->sites[i], folder);
        sites->lacks_lines &= !sites->sites[i].places[0].file;
    }
    free(folder);
    free(questions);
}

const fp_site *fp_site_of(const fp_sites *sites, uint32_t number)
{
    static const fp_site unknown = {.words = "at an unknown place"};
    return number < sites->count && sites->sites[number].place_count ? &sites->sites[number] : &unknown;
}

void fp_free_sites(fp_sites *sites)
{
    for (size_t i = 0; i < sites->text_count; i++)
        free(sites->texts[i]);
    free(sites->texts);
    free(sites->sites);
}
