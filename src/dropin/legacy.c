#include "dropin/legacy.h"

#include "dropin/figure.h"
#include "gl/host.h"

#include <stdlib.h>

typedef struct legacy {
    struct legacy *next;
    void *display, *handle;
    fixpipe_context *ctx;
} legacy;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static legacy *all;

static _Thread_local void *current_handle __attribute__((tls_model("initial-exec")));

bool fp_wants_legacy(const fp_context_request *request)
{
    /* Profiles begin with 3.2. GL 3.1 has dropped the fixed function, as has a forward-compatible 3.0. */
    const int version =
        request->major > 9 ? 100 : request->major * 10 + (request->minor > 9 ? 9 : request->minor);
    if ((version >= 32 && request->is_core) || version == 31 ||
        (version >= 30 && request->is_forward_compatible))
        return false;
    if (version > 15)
        fp_say("the program asks for OpenGL %d.%d with fixed function, and gets 1.5", request->major,
               request->minor);
    return true;
}

static void *create_host(const fp_host_maker *maker)
{
    const char *choice = getenv("FIXPIPE_HOST");
    const bool is_open = !choice || !*choice;
    const bool tries_core = is_open || strcmp(choice, "core") == 0;
    const bool tries_gles = is_open || strcmp(choice, "gles") == 0;
    if (!tries_core && !tries_gles) {
        fp_say("FIXPIPE_HOST is '%s', but must be core or gles", choice);
        return NULL;
    }
    void *handle = tries_core ? maker->create(maker, FP_HOST_CORE) : NULL;
    if (!handle && tries_gles)
        handle = maker->create(maker, FP_HOST_GLES);
    if (!handle)
        fp_say("no usable driver: it gives no %s%s%s context for this window",
               tries_core ? "OpenGL 3.3 core" : "", is_open ? " or " : "", tries_gles ? "OpenGL ES 3.0" : "");
    return handle;
}

/* Under the lock. */
static fixpipe_context *find(const void *handle)
{
    for (const legacy *entry = all; entry; entry = entry->next)
        if (entry->handle == handle)
            return entry->ctx;
    return NULL;
}

fixpipe_context *fp_find_legacy(void *handle)
{
    pthread_mutex_lock(&lock);
    fixpipe_context *ctx = find(handle);
    pthread_mutex_unlock(&lock);
    return ctx;
}

void *fp_create_legacy(const fp_host_maker *maker, void *share)
{
    void *handle = create_host(maker);
    if (!handle)
        return NULL;
    legacy *entry = malloc(sizeof *entry);
    pthread_mutex_lock(&lock);
    fixpipe_context *ctx = entry ? fixpipe_create_context(find(share)) : NULL;
    if (ctx) {
        *entry = (legacy){all, maker->display, handle, ctx};
        all = entry;
    }
    pthread_mutex_unlock(&lock);
    if (ctx)
        return handle;
    fp_say("no memory for a context");
    free(entry);
    maker->destroy(maker, handle);
    return NULL;
}

void fp_destroy_legacy(void *display, void *handle)
{
    pthread_mutex_lock(&lock);
    for (legacy **link = &all; *link;) {
        legacy *entry = *link;
        if (handle ? entry->handle != handle : entry->display != display) {
            link = &entry->next;
            continue;
        }
        *link = entry->next;
        /* Unlike fixpipe_destroy_context, this leaves it current in this thread too. */
        fp_release(&entry->ctx->object);
        free(entry);
    }
    pthread_mutex_unlock(&lock);
}

bool fp_is_legacy_current(void)
{
    return current_handle && !fp_real_procs;
}

void fp_flush_legacy(void)
{
    if (fp_is_legacy_current() && !(fp_thread_context->gate & FP_GATE_PRIMITIVE))
        fixpipe_flush();
}

void fp_switch_context(fp_vendor *vendor, void *handle, bool has_surface)
{
    /* A context that was destroyed while current can still move to another window. */
    const bool stays = handle && handle == current_handle && fp_is_legacy_current();
    fixpipe_context *ctx = stays ? fp_thread_context : fp_find_legacy(handle);
    if (!fixpipe_make_current(ctx)) {
        fp_say("a context is made current while it is current in another thread, so it draws nothing");
        fixpipe_make_current(NULL);
        ctx = fixpipe_current_context();
        has_surface = false;
    }
    current_handle = handle;
    fp_real_procs = ctx ? NULL : vendor->real_procs;
    if (ctx && !ctx->gpu && has_surface && !fixpipe_attach_with(vendor->load, FIXPIPE_EXCLUSIVE))
        fp_say("no usable driver: %s", fixpipe_host_error());
    if (ctx && has_surface && !(ctx->gate & FP_GATE_PRIMITIVE))
        fp_follow_figure();
}
