#include "gl/api/host_procs.h"

#include "gl/context/host.h"
#include "util/library.h"

#include <stdlib.h>

/* A program also calls its host after fixpipe_detach, and on threads where fixpipe has none. */
static _Atomic(fixpipe_proc) latest[FP_HOST_CALL_COUNT];

int fp_find_host_call(const char *name)
{
    for (int low = 0, high = FP_HOST_CALL_COUNT; low < high;) {
        const int middle = (low + high) / 2;
        const int order = strcmp(name, fp_host_call_name(middle));
        if (order == 0)
            return middle;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return -1;
}

fixpipe_proc fp_load_host_proc(fixpipe_context *ctx, int index)
{
    fp_attachment *host = &ctx->host;
    const fixpipe_proc proc = fp_ask_loader(host->loader, fp_host_call_name(index));
    /* Without memory for the table, each call asks the loader. */
    if (!host->procs)
        host->procs = calloc(FP_HOST_CALL_COUNT, sizeof *host->procs);
    if (host->procs)
        host->procs[index] = proc;
    if (proc)
        atomic_store(&latest[index], proc);
    return proc;
}

fixpipe_proc fp_host_proc(int index)
{
    fixpipe_context *ctx = fp_thread_context;
    fixpipe_proc proc = NULL;
    if (ctx && ctx->device)
        proc = ctx->host.procs && ctx->host.procs[index] ? ctx->host.procs[index]
                                                         : fp_load_host_proc(ctx, index);
    return proc ? proc : atomic_load(&latest[index]);
}

fixpipe_proc fp_host_turn(int index)
{
    fixpipe_context *ctx = fp_thread_context;
    if (ctx && ctx->device && (ctx->gate & FP_GATE_VERTICES || fp_device_is_acquired(ctx->device))) {
        ctx->call = fp_host_call_name(index);
        if (ctx->gate & FP_GATE_PRIMITIVE) {
            fp_warn(ctx->call, "it is between glBegin and glEnd, so the host gets it before those vertices");
            fp_release_host(ctx);
        } else {
            fp_flush_host(ctx);
        }
    }
    return fp_host_proc(index);
}
