#include "dropin/dispatch.h"

#include "gl/context/context.h"

#include <stdlib.h>

#ifdef FP_EXPORTS_GL
fixpipe_proc fp_idle_procs[FP_MAX_FORWARDERS];
FP_THREAD_LOCAL const fixpipe_proc *fp_real_procs_of_thread = fp_idle_procs;
#else
FP_THREAD_LOCAL const fixpipe_proc *fp_real_procs_of_thread;
#endif

bool fp_shows_gl21(void)
{
    const char *version = getenv("FIXPIPE_GL");
    return !version || strcmp(version, "1.5") != 0;
}

__attribute__((constructor)) static void choose_version(void)
{
    if (fp_shows_gl21())
        fixpipe_enable_gl21();
}

void fp_refuse(size_t index)
{
    static atomic_bool has_said[FP_MAX_FORWARDERS];
    fixpipe_context *ctx = fp_enter(fp_forwarders[index].name);
    if (!ctx)
        return;
    const char *version = fp_has(ctx, FP_GL21) ? FP_GL21_VERSION : "1.5";
    if (!atomic_exchange(&has_said[index], true) && !ctx->prints_messages)
        fp_say("%s is beyond OpenGL %s, so it does nothing (GL_INVALID_OPERATION)", ctx->call, version);
    fp_error(ctx, GL_INVALID_OPERATION, "it is beyond OpenGL %s, so it does nothing", version);
}

intptr_t fp_do_nothing(void)
{
    return 0;
}

void fp_load_vendor(fp_vendor *vendor)
{
    for (const fp_hook *hook = vendor->hooks; hook->name; hook++) {
        const fixpipe_proc real = vendor->load(hook->name);
        memcpy(hook->real, &real, sizeof real);
    }
}

static int compare(const void *name, const void *forwarder)
{
    return strcmp(name, ((const fp_forwarder *)forwarder)->name);
}

const fp_forwarder *fp_find_forwarder(const char *name)
{
    return bsearch(name, fp_forwarders, fp_forwarder_count, sizeof *fp_forwarders, compare);
}

void *fp_vendor_proc(fp_vendor *vendor, const char *name)
{
    const fixpipe_proc real = vendor->load(name);
    const fp_forwarder *forwarder = fp_find_forwarder(name);
    if (forwarder) {
        fixpipe_proc *slot = &vendor->real_procs[forwarder - fp_forwarders];
        if (!*slot)
            *slot = real ? real : (fixpipe_proc)fp_do_nothing;
        return (void *)forwarder->proc;
    }
    for (const fp_hook *hook = vendor->hooks; real && hook->name; hook++)
        if (hook->replacement && strcmp(hook->name, name) == 0)
            return (void *)hook->replacement;
    return (void *)real;
}
