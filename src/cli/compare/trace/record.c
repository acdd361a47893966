#include "cli/compare/trace/record.h"

#include "cli/compare/trace/environment.h"
#include "cli/compare/trace/hooks.h"
#include "cli/compare/trace/interrupt.h"
#include "cli/compare/trace/tools.h"
#include "cli/run/process.h"
#include "util/clock.h"
#include "util/settings.h"

#include <dirent.h>
#include <errno.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

/* A program is idle when it makes no GL call and has used no more processor time than this. */
enum { IDLE_SECONDS = 2, IDLE_TICKS = 4 };
/* How long a program has to show that it swaps after all, or that it wants GLX as well as EGL. */
enum { SECONDS_TO_SWAP = 1, SECONDS_TO_USE_GLX = 3 };

typedef enum ending { GOES_ON, ENOUGH, EXITED, IDLE, TIMED_OUT, WANTS_EGL, DAMAGED, INTERRUPTED } ending;

typedef struct process {
    char name[NAME_MAX + 1];
    long id;
    fp_outline outline;
} process;

typedef struct recording {
    fp_session *session;
    size_t frames;
    const char *limits, *api;
    bool may_change_api, is_in_flush;
    char folder[PATH_MAX], tracer[PATH_MAX];
    fp_job job;
    fp_text line; /* of the program's output */
    process *processes;
    size_t process_count, best;
    size_t seen_frames;
    uint64_t seen_calls;
    long seen_ticks;
    double last_frame, last_work, enough_since, egl_since;
} recording;

/* Only apitrace knows where its tracers are. It is asked what it preloads. */
static bool find_tracer(recording *self)
{
    const char *api = strcmp(self->api, "egl") == 0 ? "egl" : "gl";
    const char *const words[] = {"apitrace", "trace", "--api", api, "printenv", "LD_PRELOAD", NULL};
    fp_text list = {0};
    char *rest = NULL;
    *self->tracer = '\0';
    if (fp_session_run(self->session, words, &list))
        for (char *file = strtok_r(list.characters, ":\n", &rest); file; file = strtok_r(NULL, ":\n", &rest))
            if (strstr(file, "trace.so"))
                snprintf(self->tracer, sizeof self->tracer, "%s", file);
    free(list.characters);
    return *self->tracer ||
           fp_fail_with_log(self->session, "apitrace has no tracer (Debian: apitrace-tracers)", "tool.log");
}

static void prepare_program(const void *user)
{
    const recording *self = user;
    fp_choose_mesa();
    if (!fp_setting("DISPLAY"))
        setenv("DISPLAY", self->session->displays[FP_ON_MESA], 1);
    fp_preload_hook(self->session, FP_RECORD_HOOK);
    fp_put_first("LD_PRELOAD", self->tracer);
    /* AddressSanitizer refuses to start behind a preloaded library. */
    fp_put_first("ASAN_OPTIONS", "verify_asan_link_order=0");
    setenv("GLTRACE_CONF", self->limits, 1);
    setenv(FP_HOOK_TRACER, self->tracer, 1);
    setenv(FP_HOOK_FOLDER, self->folder, 1);
}

static bool starts_with(const char *text, const char *start)
{
    return text && strncmp(text, start, strlen(start)) == 0;
}

/* The tracer's own lines are left out, but for its errors. So is the stack that it prints at a flush. */
static void pass_on_line(recording *self)
{
    if (self->line.length == 0)
        return;
    const char *line = self->line.characters;
    const char *chatter = strstr(line, "apitrace: ");
    size_t length =
        chatter && !starts_with(chatter, "apitrace: error") ? (size_t)(chatter - line) : self->line.length;
    if (strstr(line, " signal 0\n") && chatter)
        self->is_in_flush = starts_with(chatter, "apitrace: warning: caught");
    else if (self->is_in_flush && (strstr(line, ".so") || strcmp(line, "?\n") == 0))
        length = 0;
    if (length > 0) {
        fp_clear_progress(self->session);
        fwrite(line, 1, length, stderr);
    }
    self->line.length = 0;
}

/* Waits a moment if there is none. */
static bool pass_on_output(recording *self)
{
    char bytes[1 << 16];
    const ssize_t count = fp_job_read(&self->job, bytes, sizeof bytes);
    if (count == 0 && !self->job.is_empty)
        poll(NULL, 0, 20);
    for (ssize_t i = 0; i < count; i++) {
        fp_text_append(&self->line, bytes + i, 1);
        if (bytes[i] == '\n' || self->line.length == sizeof bytes)
            pass_on_line(self);
    }
    return count > 0;
}

static char *path_of(const recording *self, const char *name, char path[PATH_MAX])
{
    snprintf(path, PATH_MAX, "%.*s/%.*s", PATH_MAX - NAME_MAX - 2, self->folder, NAME_MAX, name);
    return path;
}

static void find_processes(recording *self)
{
    DIR *folder = opendir(self->folder);
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        process found = {.id = strtol(entry->d_name, NULL, 10)};
        bool is_new = found.id > 0;
        char path[PATH_MAX];
        if (strcmp(entry->d_name, FP_HOOK_EGL_MARK) == 0 && self->egl_since == 0)
            self->egl_since = fp_seconds();
        for (size_t i = 0; i < self->process_count; i++)
            is_new &= strcmp(self->processes[i].name, entry->d_name) != 0;
        if (!is_new || !fp_outline_open(&found.outline, path_of(self, entry->d_name, path)))
            continue;
        snprintf(found.name, sizeof found.name, "%s", entry->d_name);
        self->processes = fp_grown(self->processes, self->process_count, sizeof found);
        self->processes[self->process_count++] = found;
    }
    if (folder)
        closedir(folder);
}

static size_t merit(const fp_outline *outline)
{
    return outline->frame_count + (outline->draw_count > 0) + outline->has_context;
}

/* A wrapper may run other GL programs first, so the process that has drawn most counts. Returns whether
 * there is more to read. */
static bool read_traces(recording *self)
{
    bool has_more = false;
    find_processes(self);
    for (size_t i = 0; i < self->process_count; i++) {
        has_more |= fp_outline_read(&self->processes[i].outline, self->frames);
        if (merit(&self->processes[i].outline) > merit(&self->processes[self->best].outline))
            self->best = i;
    }
    return has_more;
}

static const fp_outline *best_outline(const recording *self)
{
    static const fp_outline none;
    return self->process_count ? &self->processes[self->best].outline : &none;
}

static void watch_clock(recording *self)
{
    const fp_outline *outline = best_outline(self);
    fp_process_status status = {0};
    if (self->process_count)
        fp_read_process_status(self->processes[self->best].id, &status);
    if (outline->frame_count != self->seen_frames)
        self->last_frame = fp_seconds();
    if (outline->calls != self->seen_calls || labs(status.ticks - self->seen_ticks) > IDLE_TICKS) {
        self->last_work = fp_seconds();
        self->seen_ticks = status.ticks;
    }
    if (outline->frame_count < self->frames)
        self->enough_since = fp_seconds();
    self->seen_frames = outline->frame_count;
    self->seen_calls = outline->calls;
}

static ending judge(const recording *self)
{
    const fp_outline *outline = best_outline(self);
    const double now = fp_seconds();
    fp_process_status status;
    const bool is_drawing =
        self->process_count && fp_read_process_status(self->processes[self->best].id, &status);
    /* A wrapper may leave the program running, and a program may leave a daemon. */
    const bool has_ended =
        self->job.is_empty || (self->job.has_exited && outline->frame_count && !is_drawing);
    if (outline->frame_count >= self->frames &&
        (outline->has_swapped || has_ended || now - self->enough_since > SECONDS_TO_SWAP))
        return ENOUGH;
    if (self->may_change_api && self->egl_since > 0 && outline->draw_count == 0 &&
        (has_ended || (now - self->egl_since > SECONDS_TO_USE_GLX && !outline->has_context)))
        return WANTS_EGL;
    if (outline->is_damaged)
        return DAMAGED;
    if (has_ended)
        return EXITED;
    if (outline->has_more_than_clears && is_drawing && now - self->last_work > IDLE_SECONDS)
        return IDLE;
    return now - self->last_frame > (double)self->session->options->timeout ? TIMED_OUT : GOES_ON;
}

static ending watch(recording *self)
{
    self->last_frame = self->last_work = self->enough_since = fp_seconds();
    while (!fp_is_interrupted()) {
        pass_on_output(self);
        fp_job_poll(&self->job);
        const bool has_more = read_traces(self);
        watch_clock(self);
        ending end = judge(self);
        /* Its last calls may have come after the look at its trace. */
        while (end == EXITED && read_traces(self))
            continue;
        end = end == EXITED ? judge(self) : end;
        if (end != GOES_ON && (!has_more || end == ENOUGH || end == TIMED_OUT))
            return end;
        fp_show_progress(self->session, false, "recording: %zu of %zu frames",
                         self->seen_frames < self->frames ? self->seen_frames : self->frames, self->frames);
    }
    return INTERRUPTED;
}

static bool explain_ending(recording *self, ending end, int status)
{
    fp_session *session = self->session;
    const fp_outline *outline = &session->outline;
    char what[FP_SENTENCE_SIZE] = "";
    if (end == ENOUGH || end == INTERRUPTED)
        return end == ENOUGH;
    if (end == DAMAGED)
        return fp_session_fail(session, "apitrace has written a trace that fixpipe cannot read");
    fp_say(what, "%.200s ", session->options->files[0]);
    if (end == EXITED)
        fp_say_ending(what, status);
    else if (end == IDLE)
        fp_say(what, "stood idle, and was ended");
    else
        fp_say(what, "finished no frame for %d s (see --timeout), and was ended",
               (int)session->options->timeout);
    if (outline->frame_count == 0)
        return fp_session_fail(session, "%s. %s", what,
                               outline->has_context ? "It drew nothing, with the driver held to fixpipe's "
                                                      "version and extensions"
                               : strcmp(self->api, "egl") == 0
                                   ? "It drew nothing: it made no context current through EGL (see --api)"
                                   : "It drew nothing: it made no context current through GLX (see --api)");
    fp_say(what, " after %zu %s", outline->frame_count, outline->frame_count == 1 ? "frame" : "frames");
    if (end == EXITED && status != 0)
        return fp_session_fail(session, "%s, while it was recorded on Mesa. --frames %zu stops before that",
                               what, outline->frame_count);
    fp_session_note(session, "%s", what);
    return true;
}

/* Records once. After WANTS_EGL nothing is kept, and the caller tries again with that API. */
static ending record(recording *self, bool *is_recorded)
{
    fp_session *session = self->session;
    const char *const *words = (const char *const *)session->options->files;
    if (!find_tracer(self))
        return INTERRUPTED;
    if (mkdir(fp_session_path(session, self->api, self->folder), S_IRWXU) != 0 ||
        !fp_job_start(&self->job, words, NULL, prepare_program, self)) {
        fp_session_fail(session, "cannot start %s: %s", words[0], strerror(errno));
        return INTERRUPTED;
    }
    const ending end = watch(self);
    const int status = self->job.status;
    while (self->job.is_empty && pass_on_output(self))
        continue;
    pass_on_line(self);
    fp_job_end(&self->job);
    for (size_t i = 0; i < self->process_count; i++) {
        if (i == self->best && end != WANTS_EGL) {
            session->outline = self->processes[i].outline;
            fp_outline_finish(&session->outline, self->frames);
            path_of(self, self->processes[i].name, session->trace);
        } else {
            fp_outline_close(&self->processes[i].outline);
        }
    }
    free(self->processes);
    free(self->line.characters);
    *is_recorded = end != WANTS_EGL && explain_ending(self, end, status);
    return end;
}

bool fp_record_program(fp_session *session, size_t frames, const char *limits)
{
    const char *api = session->options->api;
    recording first = {.session = session, .frames = frames, .limits = limits, .api = api ? api : "glx"};
    recording second = first;
    first.may_change_api = !api;
    second.api = "egl";
    bool is_recorded = false;
    fp_show_progress(session, true, "recording %.50s", session->options->files[0]);
    if (record(&first, &is_recorded) == WANTS_EGL) {
        fp_show_progress(session, true, "it uses EGL, so it is started again; --api egl saves that");
        record(&second, &is_recorded);
    }
    return is_recorded;
}
