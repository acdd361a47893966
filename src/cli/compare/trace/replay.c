#include "cli/compare/trace/replay.h"

#include "cli/compare/trace/environment.h"
#include "cli/compare/trace/hooks.h"
#include "cli/compare/trace/tools.h"
#include "cli/compare/trace/write.h"
#include "cli/run/process.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LARGEST_SIDE = 1 << 15 };

static const char *const logs[FP_SIDES] = {"mesa.log", "fixpipe.log"};
static const char *const titles[FP_SIDES] = {"the replay on Mesa", "the replay on fixpipe"};

typedef struct replayer {
    fp_session *session;
    fp_side side;
    fp_job job;
    bool has_ended;
    uint32_t call; /* of the last picture */
} replayer;

static void prepare_replayer(const void *user)
{
    const replayer *self = user;
    const fp_session *session = self->session;
    fp_choose_mesa();
    if (*session->displays[self->side])
        setenv("DISPLAY", session->displays[self->side], 1);
    if (session->options->host)
        setenv("FIXPIPE_HOST", session->options->host, 1);
    if (session->logs_gl_errors)
        setenv("FIXPIPE_DEBUG", "1", 1);
    if (self->side == FP_ON_MESA && session->outline.accumulates) {
        fp_preload_hook(session, FP_ACCUM_HOOK);
        /* With this extension Mesa accumulates in linear light, even while GL_FRAMEBUFFER_SRGB is off. */
        setenv("MESA_EXTENSION_OVERRIDE", "-GL_EXT_framebuffer_sRGB", 0);
    }
    setenv("WAFFLE_PLATFORM", "x11_egl", 0);
    /* A software driver's new buffers are then zero on both sides, not what the heap last held. */
    setenv("MALLOC_PERTURB_", "255", 1);
}

/* `task` is up to five options, and NULL. */
static bool start(replayer *self, const char *trace, const char *const *task)
{
    char command[PATH_MAX];
    char log[PATH_MAX];
    if (!realpath("/proc/self/exe", command))
        return fp_session_fail(self->session, "cannot find the fixpipe command: %s", strerror(errno));
    const char *tool = self->session->outline.uses_egl ? "eglretrace" : "glretrace";
    const char *words[16] = {command, "run", tool, "--benchmark", "--no-context-check"};
    size_t count = 5;
    while (*task)
        words[count++] = *task++;
    words[count++] = "--";
    words[count] = trace;
    return fp_job_start(&self->job, self->side == FP_ON_FIXPIPE ? words : words + 2,
                        fp_session_path(self->session, logs[self->side], log), prepare_replayer, self) ||
           fp_session_fail(self->session, "cannot start %s: %s", tool, strerror(errno));
}

static bool fail(replayer *self, const char *what)
{
    char sentence[FP_SENTENCE_SIZE] = "";
    fp_job_end(&self->job);
    fp_say(sentence, "%s ", titles[self->side]);
    if (self->has_ended && self->job.status != 0)
        fp_say_ending(sentence, self->job.status);
    else
        fp_say(sentence, "%s", what);
    return fp_fail_with_log(self->session, sentence, logs[self->side]);
}

static bool read_bytes(replayer *self, void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count =
            fp_session_read(self->session, &self->job, titles[self->side], (char *)bytes + done, size - done);
        self->has_ended = count == 0;
        if (count <= 0)
            return false;
        done += (size_t)count;
    }
    return true;
}

static bool read_line(replayer *self, char *line, size_t size)
{
    size_t length = 0;
    for (char next = 0; next != '\n'; length += length + 1 < size) {
        if (!read_bytes(self, &next, 1))
            return false;
        line[length] = next;
    }
    line[length] = '\0';
    return true;
}

static bool read_pixels(replayer *self, fp_picture *picture)
{
    for (int y = picture->height - 1; y >= 0; y--) {
        uint8_t *row = picture->color + (size_t)4 * (size_t)y * (size_t)picture->width;
        if (!read_bytes(self, row, (size_t)3 * (size_t)picture->width))
            return false;
        for (size_t x = (size_t)picture->width; x-- > 0;) {
            memmove(row + 4 * x, row + 3 * x, 3);
            row[4 * x + 3] = UINT8_MAX;
        }
    }
    return true;
}

/* A PPM picture, with the call's number as its comment. At a clean end it is true, with no picture. */
static bool read_picture(replayer *self, fp_picture *picture)
{
    char line[64] = "";
    while (strcmp(line, "P6\n") != 0) {
        if (read_line(self, line, sizeof line))
            continue;
        fp_job_end(&self->job);
        return (self->has_ended && self->job.status == 0) || fail(self, "broke off");
    }
    char *rest = NULL;
    if (!read_line(self, line, sizeof line))
        return fail(self, "broke off");
    self->call = (uint32_t)strtoul(line + 1, NULL, 10);
    const long width = read_line(self, line, sizeof line) ? strtol(line, &rest, 10) : 0;
    const long height = rest ? strtol(rest, NULL, 10) : 0;
    if (width < 1 || width > LARGEST_SIDE || height < 1 || height > LARGEST_SIDE)
        return fail(self, "gave a picture of no usable size");
    if (!fp_picture_create(picture, (int)width, (int)height))
        return fp_session_fail(self->session, "out of memory");
    return (read_line(self, line, sizeof line) && read_pixels(self, picture)) || fail(self, "broke off");
}

/* Both have pictures of one call and size, or neither has any more. */
static bool read_pair(replayer sides[FP_SIDES], fp_picture pictures[FP_SIDES])
{
    if (!read_picture(&sides[0], &pictures[0]) || !read_picture(&sides[1], &pictures[1]))
        return false;
    const uint64_t calls[FP_SIDES] = {pictures[0].color ? sides[0].call : UINT64_MAX,
                                      pictures[1].color ? sides[1].call : UINT64_MAX};
    const int late = calls[1] > calls[0];
    char what[FP_SENTENCE_SIZE] = "";
    if (calls[0] != calls[1])
        fp_say(what, "lacks a picture that the other has");
    else if (pictures[0].width != pictures[1].width || pictures[0].height != pictures[1].height)
        fp_say(what, "has a picture of another size than fixpipe's");
    return !*what || fail(&sides[late], what);
}

/* `file` is NULL if it could not be opened. */
static bool close_written(fp_session *session, const char *path, FILE *file, bool is_whole)
{
    return (file && fclose(file) == 0 && is_whole) ||
           fp_session_fail(session, "cannot write %s: %s", path, strerror(errno));
}

static bool write_calls(fp_session *session, const char *path, const uint32_t *calls, size_t count)
{
    FILE *file = fopen(path, "we");
    for (size_t i = 0; file && i < count; i++)
        fprintf(file, "%" PRIu32 "\n", fp_replayed_number(&session->outline, calls[i]));
    return close_written(session, path, file, true);
}

bool fp_prepare_replays(fp_session *session)
{
    FILE *file = fopen(fp_session_path(session, "replayed.trace", session->replayed), "we");
    return close_written(session, session->replayed, file,
                         file && fp_write_replay_trace(&session->outline, file));
}

bool fp_replay(fp_session *session, const uint32_t *calls, size_t count, bool reads_back_buffer,
               fp_picture_sink *sink, void *user)
{
    char list[PATH_MAX + 1] = "@";
    const char *const task[] = {
        "-s", "-", "-S", list, reads_back_buffer ? "--snapshot-force-backbuffer" : NULL, NULL};
    replayer sides[FP_SIDES] = {{.session = session}, {.session = session, .side = FP_ON_FIXPIPE}};
    bool is_sound = write_calls(session, fp_session_path(session, "calls", list + 1), calls, count) &&
                    start(&sides[0], session->replayed, task) && start(&sides[1], session->replayed, task);
    size_t index = 0;
    for (bool goes_on = is_sound; goes_on;) {
        fp_picture pictures[FP_SIDES] = {{0}};
        is_sound = read_pair(sides, pictures);
        goes_on = is_sound && pictures[0].color;
        /* The calls of several threads may return out of their order. */
        for (size_t tries = 0;
             tries < count && fp_replayed_number(&session->outline, calls[index]) != sides[0].call; tries++)
            index = (index + 1) % count;
        goes_on = goes_on && sink(user, index, pictures);
        fp_picture_free(&pictures[0]);
        fp_picture_free(&pictures[1]);
    }
    fp_job_end(&sides[0].job);
    fp_job_end(&sides[1].job);
    return is_sound;
}

/* A function that fails once tends to fail many times, so one error of each is enough. Queries draw nothing,
 * and most are glretrace's own, as it takes a picture. */
static bool is_worth_a_note(const fp_session *session, const char *message)
{
    if (!session->logs_gl_errors)
        return !strstr(message, "glGetTexLevelParameteriv: GL_TEXTURE_SAMPLES ");
    char start[FP_SENTENCE_SIZE] = "";
    fp_say(start, "fixpipe said: %.*s", (int)strcspn(message, " "), message);
    for (int i = 0; i < session->note_count; i++)
        if (strncmp(session->notes[i], start, strlen(start)) == 0)
            return false;
    return strncmp(message, "glGet", strlen("glGet")) != 0;
}

void fp_note_replay_messages(fp_session *session)
{
    enum { KEPT_FOR_OTHERS = 4 };
    static const char mark[] = "fixpipe: ";
    char path[PATH_MAX];
    char line[FP_SENTENCE_SIZE];
    const char *message = line + strlen(mark);
    FILE *log = fopen(fp_session_path(session, logs[FP_ON_FIXPIPE], path), "re");
    while (log && fgets(line, sizeof line, log) && session->note_count < FP_MOST_NOTES - KEPT_FOR_OTHERS)
        if (strncmp(line, mark, strlen(mark)) == 0 && is_worth_a_note(session, message))
            fp_session_note(session, "fixpipe said: %.*s", (int)strcspn(message, "\n"), message);
    if (log)
        fclose(log);
}

static bool start_dump(replayer *self, const char *trace, uint32_t call)
{
    char number[16];
    snprintf(number, sizeof number, "%" PRIu32, call);
    return start(self, trace, (const char *const[]){"--dump-state", number, NULL});
}

/* The state of the context, as JSON. The caller frees it, also after a failure. */
static bool read_dump(replayer *self, fp_text *state)
{
    self->has_ended = fp_session_collect(self->session, &self->job, titles[self->side], state);
    return self->has_ended && (strstr(state->characters, "\"GL_RENDERER\"") || fail(self, "got no context"));
}

/* Adds a parameter's value, without quotes. */
static void add_parameter(fp_text *text, const fp_text *state, const char *name)
{
    char key[64];
    snprintf(key, sizeof key, "\"%s\": ", name);
    const char *value = strstr(state->characters, key);
    value = value ? value + strlen(key) : "";
    const bool is_string = *value == '"';
    fp_text_append(text, value + is_string, strcspn(value + is_string, is_string ? "\"" : ",\n"));
}

static bool describe_sides(fp_session *session, uint32_t call, char drivers[FP_SIDES][FP_SENTENCE_SIZE])
{
    call = fp_replayed_number(&session->outline, call);
    replayer sides[FP_SIDES] = {{.session = session}, {.session = session, .side = FP_ON_FIXPIPE}};
    bool is_sound =
        start_dump(&sides[0], session->replayed, call) && start_dump(&sides[1], session->replayed, call);
    for (int side = 0; side < FP_SIDES; side++) {
        fp_text state = {0};
        fp_text driver = {0};
        is_sound = is_sound && read_dump(&sides[side], &state);
        if (is_sound) {
            add_parameter(&driver, &state, "GL_VERSION");
            fp_text_add(&driver, ", ");
            add_parameter(&driver, &state, "GL_RENDERER");
            snprintf(drivers[side], FP_SENTENCE_SIZE, "%s", driver.failed ? "" : driver.characters);
        }
        fp_job_end(&sides[side].job);
        free(state.characters);
        free(driver.characters);
    }
    return is_sound;
}

bool fp_identify_sides(fp_session *session, char drivers[FP_SIDES][FP_SENTENCE_SIZE])
{
    const fp_outline *outline = &session->outline;
    const uint32_t first = outline->frames[0].made_current;
    const uint32_t last = outline->frames[outline->frame_count - 1].made_current;
    if (!describe_sides(session, first, drivers))
        return false;
    if (!strstr(drivers[FP_ON_FIXPIPE], "fixpipe") && last != first) {
        fp_session_note(session, "the first frame is drawn by a context that fixpipe leaves to the driver");
        if (!describe_sides(session, last, drivers))
            return false;
    }
    if (!strstr(drivers[FP_ON_MESA], "Mesa") || strstr(drivers[FP_ON_MESA], "fixpipe"))
        return fp_session_fail(session, "the reference is \"%s\", not plain Mesa (Debian: libglx-mesa0)",
                               drivers[FP_ON_MESA]);
    return strstr(drivers[FP_ON_FIXPIPE], "fixpipe") ||
           fp_session_fail(session,
                           "fixpipe's side ran on \"%s\", not on fixpipe. It takes only legacy contexts, and "
                           "leaves core and GLES ones to the driver",
                           drivers[FP_ON_FIXPIPE]);
}

static bool write_limits(fp_session *session, const fp_text *state, const char *path)
{
    static const char *const strings[] = {"GL_VERSION", "GL_SHADING_LANGUAGE_VERSION", "GL_EXTENSIONS"};
    fp_text limits = {0};
    for (size_t i = 0; i < sizeof strings / sizeof *strings; i++) {
        fp_text_add(&limits, "%s = \"", strings[i]);
        add_parameter(&limits, state, strings[i]);
        fp_text_add(&limits, "\"\n");
    }
    FILE *file = limits.failed ? NULL : fopen(path, "we");
    if (file)
        fputs(limits.characters, file);
    free(limits.characters);
    return close_written(session, path, file, true);
}

bool fp_write_limits(fp_session *session, const char *path)
{
    char trace[PATH_MAX];
    FILE *file = fopen(fp_session_path(session, "context.trace", trace), "we");
    if (!close_written(session, trace, file, file && fp_write_context_trace(file)))
        return false;
    replayer probe = {.session = session, .side = FP_ON_FIXPIPE};
    fp_text state = {0};
    const bool is_written = start_dump(&probe, trace, FP_CONTEXT_TRACE_CALL) && read_dump(&probe, &state) &&
                            write_limits(session, &state, path);
    free(state.characters);
    return is_written;
}
