/* Forks the painters, and passes scenes and pictures through pipes. */
#include "picture/painter.h"

#include "picture/render.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* A forked process has its parent's addresses. A request without a scene ends it. */
typedef struct request {
    const scene *wanted;
    long variant;
} request;

/* zink draws on lavapipe. Under another name, it gets the code that fixpipe has for GPUs. */
static void choose_driver(const painter *self)
{
    if (self->route)
        setenv("FIXPIPE_VERTICES", self->route, 1);
    if (self->is_like_macos)
        render_like_macos();
    if (!self->is_on_zink)
        return;
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    setenv("GALLIUM_DRIVER", "zink", 1);
    setenv("force_gl_renderer", "gpu", 1);
}

static int serve(fp_mesa_kind kind, FILE *requests, FILE *replies)
{
    /* cmocka's handlers would carry on with the parent's tests. */
    static const int crashes[] = {SIGFPE, SIGILL, SIGSEGV, SIGBUS, SIGSYS};
    for (int i = 0; i < LENGTH_OF(crashes); i++)
        (void)signal(crashes[i], SIG_DFL);
    fp_picture picture;
    if (!fp_picture_create(&picture, SCENE_WIDTH, SCENE_HEIGHT))
        return EXIT_FAILURE;
    request next;
    while (fread(&next, sizeof next, 1, requests) && next.wanted) {
        fp_reference_error error = {""};
        render_scene(kind, next.wanted, (int)next.variant, &picture, &error);
        (void)fwrite(&error, sizeof error, 1, replies);
        (void)fwrite(picture.color, 4, fp_picture_pixels(&picture), replies);
        (void)fwrite(picture.depth, sizeof(float), fp_picture_pixels(&picture), replies);
        (void)fflush(replies);
    }
    fp_picture_free(&picture);
    return EXIT_SUCCESS;
}

static void start(painter *self)
{
    int requests[2];
    int replies[2];
    (void)signal(SIGPIPE, SIG_IGN);
    (void)fflush(NULL);
    if (pipe(requests) != 0 || pipe(replies) != 0 || (self->process = fork()) < 0) {
        perror("cannot start a painter");
        exit(EXIT_FAILURE);
    }
    const bool is_child = self->process == 0;
    close(requests[is_child]);
    close(replies[!is_child]);
    self->requests = fdopen(requests[!is_child], is_child ? "r" : "w");
    self->replies = fdopen(replies[is_child], is_child ? "w" : "r");
    if (!self->requests || !self->replies)
        exit(EXIT_FAILURE);
    if (!is_child)
        return;
    choose_driver(self);
    exit(serve(self->kind, self->requests, self->replies));
}

void painter_request(painter *self, const scene *wanted, int variant)
{
    if (!self->process)
        start(self);
    (void)fwrite(&(request){wanted, variant}, sizeof(request), 1, self->requests);
    (void)fflush(self->requests);
}

bool painter_collect(painter *self, fp_picture *picture, fp_reference_error *error)
{
    const size_t pixels = fp_picture_pixels(picture);
    if (fread(error, sizeof *error, 1, self->replies) &&
        fread(picture->color, 4 * pixels, 1, self->replies) &&
        fread(picture->depth, sizeof(float) * pixels, 1, self->replies))
        return error->message[0] == '\0';
    painter_stop(self);
    return fp_reference_fail(error, "the process crashed");
}

bool painter_stop(painter *self)
{
    if (!self->process)
        return true;
    painter_request(self, NULL, 0);
    (void)fclose(self->requests);
    (void)fclose(self->replies);
    int status = -1;
    waitpid(self->process, &status, 0);
    self->process = 0;
    return status == 0;
}
