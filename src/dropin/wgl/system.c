/* Loads the system's opengl32.dll. */
#include "dropin/wgl/wgl.h"
#include "util/library.h"

#include <stdlib.h>

static fp_opengl32 functions;
static bool is_exported[FP_MAX_FORWARDERS];

static FP_THREAD_LOCAL struct {
    int depth;
    const fixpipe_proc *procs; /* fp_real_procs outside the system */
} visit;

static fixpipe_proc load(const char *name)
{
    const fp_forwarder *found = fp_find_forwarder(name);
    if (found && is_exported[found - fp_forwarders])
        return fp_wgl_vendor.real_procs[found - fp_forwarders];
    const fixpipe_proc proc = (fixpipe_proc)FP_SYSTEM(wglGetProcAddress, name);
    return fp_is_function(proc) ? proc : NULL;
}

fp_vendor fp_wgl_vendor = {.load = load};

static BOOL CALLBACK load_system(INIT_ONCE *once, void *parameter, void **result)
{
    (void)once, (void)parameter, (void)result;
    const DWORD error = GetLastError();
    /* If a program unloaded this DLL, the system's would stay, and take its name. */
    HMODULE own = NULL;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                       (const wchar_t *)(const void *)&functions, &own);
    void *module = fp_load_system_library("opengl32.dll");
    if (!module || module == own) {
        fp_say("cannot load the system's opengl32.dll%s",
               module ? ", since this one has replaced it; it belongs beside the program" : "");
        return TRUE;
    }
#define FIND(name, unused) functions.name = (__typeof__(functions.name))fp_exported_function(module, #name);
    FP_EACH_SYSTEM_FUNCTION(FIND)
    FP_EACH_UNDECLARED_FUNCTION(FIND)
    for (size_t i = 0; i < fp_forwarder_count; i++) {
        fp_wgl_vendor.real_procs[i] = fp_exported_function(module, fp_forwarders[i].name);
        is_exported[i] = fp_wgl_vendor.real_procs[i] != NULL;
    }
    /* Of two modules with one name, Windows finds the first, but Wine the one that it last worked on. That
     * must be this one, for gdi32 and for programs that look their functions up. So the system's module is
     * not touched again. */
    fp_exported_function(own, "wglGetProcAddress");
    SetLastError(error);
    return TRUE;
}

const fp_opengl32 *fp_system(void)
{
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
    InitOnceExecuteOnce(&once, load_system, NULL, NULL);
    return &functions;
}

bool fp_is_in_system(void)
{
    return FP_PER_THREAD(visit).depth > 0;
}

void fp_enter_system(void)
{
    if (FP_PER_THREAD(visit).depth++ > 0)
        return;
    FP_PER_THREAD(visit).procs = fp_real_procs;
    fp_real_procs = functions.wglMakeCurrent ? fp_wgl_vendor.real_procs : NULL;
}

void fp_leave_system(void)
{
    if (--FP_PER_THREAD(visit).depth == 0)
        fp_real_procs = FP_PER_THREAD(visit).procs;
}

BOOL fp_fail_with(DWORD error)
{
    SetLastError(error);
    return FALSE;
}
