#include "dropin/legacy.h"

#include "dropin/dispatch.h"
#include "dropin/figure.h"
#include "dropin/heap.h"
#include "dropin/platform.h"
#include "gl/context/host.h"
#include "gl/context/share_group.h"
#include "util/thread.h"

#include <stdlib.h>

typedef struct legacy {
    struct legacy *next;
    void *display, *handle;
    fixpipe_context *ctx;
    void *config;
    fp_host_kind kind;
} legacy;

static fp_mutex lock = FP_MUTEX_INITIALIZER;
static legacy *all;

static _Thread_local struct {
    fp_vendor *vendor;
    fp_binding binding;
    void *config;
    fp_surface_kind surface;
    bool is_watched, is_ending;
} thread;

void fp_lock_records(void)
{
    fp_lock(&lock);
}

void fp_unlock_records(void)
{
    fp_unlock(&lock);
}

__attribute__((constructor)) static void watch_forks(void)
{
    fp_watch_forks(fp_lock_records, fp_unlock_records, fp_unlock_records);
}

bool fp_wants_legacy(const fp_context_request *request)
{
    static const int last_minor[] = {[1] = 5, [2] = 1, [3] = 3, [4] = 6};
    if (request->major < 1 || request->major > 4 || request->minor < 0 ||
        request->minor > last_minor[request->major])
        return false;
    /* Profiles begin with 3.2. GL 3.1 has dropped the fixed function, as has a forward-compatible 3.0; before
     * that, the flag is an error. */
    const int version = request->major * 10 + request->minor;
    if ((version >= 32 && request->is_core) || version == 31 || request->is_forward_compatible)
        return false;
    if (version > (fp_shows_gl21() ? 21 : 15))
        fp_say("the program asks for OpenGL %d.%d with fixed function, and gets %s", request->major,
               request->minor, fp_shows_gl21() ? "2.1" : "1.5");
    return true;
}

static void *create_host(const fp_host_maker *maker, fp_host_kind *kind)
{
    const char *choice = getenv("FIXPIPE_HOST");
    const bool is_open = !choice || !*choice;
    const bool tries_core = is_open || strcmp(choice, "core") == 0;
    const bool tries_gles = is_open || strcmp(choice, "gles") == 0;
    if (!tries_core && !tries_gles) {
        fp_say("FIXPIPE_HOST is '%s', but must be core or gles", choice);
        return NULL;
    }
    void *handle = tries_core ? maker->create(maker, FP_HOST_CORE, NULL) : NULL;
    *kind = handle ? FP_HOST_CORE : FP_HOST_GLES;
    if (!handle && tries_gles)
        handle = maker->create(maker, FP_HOST_GLES, NULL);
    if (!handle)
        fp_say("no usable driver: it gives no %s%s%s context for this window",
               tries_core ? "OpenGL 3.3 core" : "", is_open ? " or " : "", tries_gles ? "OpenGL ES 3.0" : "");
    return handle;
}

/* Under the lock. All zeros for a handle that is no legacy context's. */
static legacy find(const void *handle)
{
    for (const legacy *entry = all; entry; entry = entry->next)
        if (entry->handle == handle)
            return *entry;
    return (legacy){0};
}

static legacy look_up(const void *handle)
{
    fp_lock(&lock);
    const legacy found = find(handle);
    fp_unlock(&lock);
    return found;
}

fixpipe_context *fp_find_legacy(void *handle)
{
    return look_up(handle).ctx;
}

static void warn_of_mixed_sharing(void)
{
    fp_say("a legacy context cannot share objects with a core or GLES one, so the new context shares none");
}

void *fp_real_share(void *share)
{
    if (!fp_find_legacy(share))
        return share;
    warn_of_mixed_sharing();
    return NULL;
}

/* Under the lock. NULL if memory runs out. */
static fixpipe_context *create_context(fixpipe_context *share, bool shares_host)
{
    fixpipe_context *ctx = fixpipe_create_context(share);
    if (!ctx || fp_join_host_group(ctx, shares_host ? share : NULL))
        return ctx;
    fp_release(&ctx->object);
    return NULL;
}

void *fp_create_legacy(const fp_host_maker *maker, void *share)
{
    const legacy other = look_up(share);
    if (share && !other.ctx)
        warn_of_mixed_sharing();
    fp_host_kind kind = other.kind;
    /* Each display has a driver of its own, which could be closed under the other's objects. */
    void *handle = other.ctx && other.display == maker->display ? maker->create(maker, kind, share) : NULL;
    const bool shares_host = handle != NULL;
    if (!shares_host)
        handle = create_host(maker, &kind);
    if (!handle)
        return NULL;
    /* The driver may reuse the handle of a context that went with its display. */
    fp_destroy_legacy(maker->display, handle);
    if (thread.binding.context == handle)
        thread.binding.context = NULL;
    legacy *entry = malloc(sizeof *entry);
    fp_lock(&lock);
    fixpipe_context *ctx = entry ? create_context(find(share).ctx, shares_host) : NULL;
    if (ctx) {
        *entry = (legacy){all, maker->display, handle, ctx, maker->config, kind};
        all = entry;
    }
    fp_unlock(&lock);
    /* The new host cannot reach the texels that only the others have, until one of them is flushed. */
    if (ctx && other.ctx && !shares_host)
        fp_flush_legacy();
    if (ctx)
        return handle;
    fp_say("no memory for a context");
    free(entry);
    maker->destroy(maker, handle);
    return NULL;
}

bool fp_share_legacy(void *first, void *second, bool (*share_hosts)(void *first, void *second))
{
    const legacy kept = look_up(first), moved = look_up(second);
    if (!kept.ctx || !moved.ctx)
        return false;
    if (kept.ctx->shared == moved.ctx->shared)
        return true;
    const bool is_own = moved.ctx == fp_thread_context;
    if ((moved.ctx->is_current && !is_own) || !fp_can_change_share_group(moved.ctx))
        return false;
    /* A host that has been used holds objects of fixpipe's, whose names could clash with the other's. */
    const bool shares_host = !moved.ctx->device && kept.kind == moved.kind && share_hosts(first, second);
    if (is_own && fp_can_flush_legacy()) {
        fp_flush_legacy();
        fp_leave_drawables();
        fixpipe_detach();
    }
    const GLenum drawn = moved.ctx->state.framebuffer.draw_buffer, read = moved.ctx->state.pixel.read_buffer;
    const bool has_moved = fp_change_share_group(moved.ctx, kept.ctx, shares_host);
    if (is_own) {
        fp_cancel_switch();
        glDrawBuffer(drawn);
        glReadBuffer(read);
    }
    /* As in fp_create_legacy. */
    if (!shares_host)
        fp_flush_legacy();
    return has_moved;
}

void fp_destroy_legacy(void *display, void *handle)
{
    fp_lock(&lock);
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
    fp_unlock(&lock);
}

bool fp_is_legacy_current(void)
{
    return thread.binding.context && !fp_real_procs && fp_thread_context;
}

bool fp_can_flush_legacy(void)
{
    return fp_is_legacy_current() && fp_thread_context->device &&
           !(fp_thread_context->gate & FP_GATE_PRIMITIVE);
}

void fp_flush_legacy(void)
{
    if (!fp_can_flush_legacy())
        return;
    fixpipe_flush();
    fp_device_show_front(fp_thread_context->device);
}

static void note_ending(void *unused)
{
    (void)unused;
    thread.is_ending = true;
}

static bool is_bound(const fp_binding *binding)
{
    return memcmp(binding, &thread.binding, sizeof *binding) == 0;
}

void fp_prepare_switch(const fp_binding *next)
{
    fixpipe_context *ctx = fp_thread_context;
    if (!fp_can_flush_legacy())
        return;
    if (thread.is_ending) {
        /* Drawing may compile a shader, and exit() may have torn down the driver's compiler by now. */
        fp_drop_vertices(ctx);
        fp_abandon_host(ctx);
    } else if (!fp_device_window(ctx->device)->color_bits[0]) {
        /* It has had no surface yet, and will take its initial state from the first. */
        fixpipe_detach();
    } else {
        /* A context that shares with it may yet be made, and could not reach what only this host holds. */
        if (next->context != thread.binding.context)
            fp_publish_textures(ctx, true);
        fixpipe_flush();
        if (!is_bound(next))
            fp_leave_drawables();
    }
}

static void enter(fixpipe_context *ctx)
{
    const bool is_first = !ctx->device;
    if (is_first && (!fixpipe_attach_with(thread.vendor->load, FIXPIPE_EXCLUSIVE) || !ctx->device)) {
        fp_say("no usable driver: %s", fixpipe_host_error());
        return;
    }
    thread.surface = fp_enter_drawables(&thread.binding, thread.config);
    if (!is_first)
        return;
    ctx->state.framebuffer.draw_buffer = ctx->state.pixel.read_buffer = fp_initial_color_buffer(ctx);
    fp_tune_heap(ctx->host.renderer);
}

void fp_finish_switch(fp_vendor *vendor, const fp_binding *binding)
{
    /* A context that was destroyed while current can still move to another window. */
    const bool stays = binding->context == thread.binding.context && fp_is_legacy_current();
    const bool moves = !stays || !is_bound(binding);
    const legacy next =
        stays ? (legacy){.ctx = fp_thread_context, .config = thread.config} : look_up(binding->context);
    fixpipe_context *ctx = next.ctx;
    const bool is_taken = !fixpipe_make_current(ctx);
    if (is_taken) {
        fp_say("a context is made current while it is current in another thread, so it draws nothing");
        fixpipe_make_current(NULL);
        ctx = fixpipe_current_context();
    }
    thread.vendor = vendor;
    thread.binding = *binding;
    thread.config = next.config;
    if (moves)
        thread.surface = FP_NO_SURFACE;
    fp_real_procs = ctx ? NULL : vendor->real_procs;
    if (!ctx || is_taken)
        return;
    if (ctx->gate & FP_GATE_PRIMITIVE) {
        /* The device cannot follow now, but its window system must name what is current. */
        fp_rebind_drawables(binding);
        return;
    }
    if (!thread.is_watched)
        fp_watch_ending(note_ending);
    thread.is_watched = true;
    if (moves || !ctx->device)
        enter(ctx);
    if (binding->draw)
        fp_follow_figure();
}

void fp_cancel_switch(void)
{
    const fp_binding binding = thread.binding;
    if (fp_is_legacy_current() && !fp_thread_context->is_default)
        fp_finish_switch(thread.vendor, &binding);
}

bool fp_is_unswapped(void)
{
    return thread.surface == FP_FRONT_SURFACE || thread.surface == FP_SHOWN_FRONT_SURFACE ||
           thread.surface == FP_BACK_SURFACE;
}
