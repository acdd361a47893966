#include "util/library.h"

#include <windows.h>

fp_function fp_exported_function(void *module, const char *name)
{
    return module ? (fp_function)GetProcAddress(module, name) : NULL;
}

void *fp_load_system_library(const char *name)
{
    wchar_t path[MAX_PATH];
    const size_t size = strlen(name) + 1;
    const size_t folder = GetSystemDirectoryW(path, MAX_PATH);
    if (folder == 0 || folder + 1 + size > MAX_PATH)
        return NULL;
    path[folder] = L'\\';
    for (size_t i = 0; i < size; i++)
        path[folder + 1 + i] = (wchar_t)name[i];
    return LoadLibraryW(path);
}

static fp_function call(fp_function_finder loader, const char *name)
{
#ifdef __i386__
    /* wglGetProcAddress takes its argument off the stack, and glfwGetProcAddress does not. A cast has hidden
     * which kind this is, so the stack pointer is put back after either. */
    fp_function function;
    __asm__ volatile("movl %%esp, %%esi\n\t"
                     "andl $-16, %%esp\n\t"
                     "subl $12, %%esp\n\t"
                     "pushl %2\n\t"
                     "call *%1\n\t"
                     "movl %%esi, %%esp"
                     : "=a"(function), "+c"(loader), "+d"(name)
                     :
                     : "esi", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "cc", "memory");
    return function;
#else
    return loader(name);
#endif
}

fp_function fp_ask_loader(fp_function_finder loader, const char *name)
{
    const fp_function function = call(loader, name);
    if (fp_is_function(function))
        return function;
    /* wglGetProcAddress does not know GL 1.1, which opengl32 exports. */
    HMODULE opengl = GetModuleHandleW(L"opengl32.dll");
    HGLRC(WINAPI * current)
    (void) = (HGLRC(WINAPI *)(void))fp_exported_function(opengl, "wglGetCurrentContext");
    return current && current() ? fp_exported_function(opengl, name) : NULL;
}
