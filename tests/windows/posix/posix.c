#include "posix.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <windows.h>

int setenv(const char *name, const char *value, int overwrites)
{
    return overwrites || !getenv(name) ? _putenv_s(name, value) : 0;
}

int unsetenv(const char *name)
{
    return _putenv_s(name, "");
}

// NOLINTNEXTLINE(misc-no-recursion)
int fnmatch(const char *pattern, const char *text, int flags)
{
    if (*pattern == '*')
        return fnmatch(pattern + 1, text, flags) && (!*text || fnmatch(pattern, text + 1, flags));
    if (!*text)
        return *pattern != '\0';
    return (*pattern != '?' && *pattern != *text) || fnmatch(pattern + 1, text + 1, flags);
}

void *mmap(void *address, size_t size, int protection, int flags, int file, long offset)
{
    (void)protection, (void)flags, (void)file, (void)offset;
    return VirtualAlloc(address, size, MEM_RESERVE | MEM_COMMIT, PAGE_NOACCESS);
}

int mprotect(void *address, size_t size, int protection)
{
    DWORD old;
    return VirtualProtect(address, size, protection ? PAGE_READWRITE : PAGE_NOACCESS, &old) ? 0 : -1;
}

int munmap(void *address, size_t size)
{
    (void)size;
    return VirtualFree(address, 0, MEM_RELEASE) ? 0 : -1;
}
