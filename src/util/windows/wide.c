#include "util/windows/wide.h"

#include <errno.h>
#include <stdlib.h>
#include <windows.h>

static void *room_for(int count, size_t size)
{
    void *room = count > 0 ? calloc((size_t)count, size) : NULL;
    if (!room)
        errno = count > 0 ? ENOMEM : EILSEQ;
    return room;
}

wchar_t *fp_widen(const char *text)
{
    const int count = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, NULL, 0);
    wchar_t *wide = room_for(count, sizeof *wide);
    if (wide)
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
    return wide;
}

char *fp_narrow(const wchar_t *text)
{
    const int count = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *narrow = room_for(count, 1);
    if (narrow)
        WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, count, NULL, NULL);
    return narrow;
}
