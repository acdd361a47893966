#include "util/file.h"

#include "util/windows/wide.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <windows.h>

static void set_errno(void)
{
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND: errno = ENOENT; break;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_WRITE_PROTECT: errno = EACCES; break;
    case ERROR_DISK_FULL: errno = ENOSPC; break;
    case ERROR_NOT_ENOUGH_MEMORY: errno = ENOMEM; break;
    default: errno = EIO;
    }
}

static HANDLE open_existing(const char *path, DWORD access)
{
    wchar_t *name = fp_widen(path);
    if (!name)
        return INVALID_HANDLE_VALUE;
    HANDLE file = CreateFileW(name, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                              OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (file == INVALID_HANDLE_VALUE)
        set_errno();
    free(name);
    return file;
}

/* Such as NUL or a pipe, whose full names are in \\.\ . Opening a pipe to ask would use up a connection. */
static bool names_a_device(const char *path)
{
    wchar_t *name = fp_widen(path), full[MAX_PATH] = L"";
    if (name)
        GetFullPathNameW(name, MAX_PATH, full, NULL);
    free(name);
    return wcsncmp(full, L"\\\\.\\", 4) == 0;
}

fp_file_kind fp_kind_of_file(const char *path)
{
    if (names_a_device(path))
        return FP_SPECIAL_FILE;
    HANDLE file = open_existing(path, FILE_READ_ATTRIBUTES);
    if (file == INVALID_HANDLE_VALUE)
        return FP_NO_FILE;
    BY_HANDLE_FILE_INFORMATION about;
    const bool is_regular = GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, &about) &&
                            !(about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY);
    CloseHandle(file);
    return is_regular ? FP_REGULAR_FILE : FP_SPECIAL_FILE;
}

FILE *fp_open_file(const char *path, fp_file_mode mode)
{
    static const int flags[] = {[FP_FILE_READ] = _O_RDONLY,
                                [FP_FILE_WRITE] = _O_WRONLY | _O_CREAT | _O_TRUNC,
                                [FP_FILE_WRITE_NEW] = _O_WRONLY | _O_CREAT | _O_EXCL};
    wchar_t *name = fp_widen(path);
    if (!name)
        return NULL;
    const int descriptor = _wopen(name, flags[mode] | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
    free(name);
    if (descriptor < 0)
        return NULL;
    FILE *stream = _fdopen(descriptor, mode == FP_FILE_READ ? "rb" : "wb");
    if (!stream)
        _close(descriptor);
    return stream;
}

size_t fp_folder_length(const char *path)
{
    size_t length = strlen(path);
    while (length && !strchr("/\\:", path[length - 1]))
        length--;
    return length;
}

char *fp_writable_target(const char *path)
{
    HANDLE file = open_existing(path, FILE_WRITE_DATA | FILE_READ_ATTRIBUTES);
    if (file == INVALID_HANDLE_VALUE)
        return NULL;
    const DWORD size = GetFinalPathNameByHandleW(file, NULL, 0, 0) + 1;
    wchar_t *name = calloc(size, sizeof *name);
    /* Some drives, such as RAM disks, cannot tell. */
    const DWORD length = name ? GetFinalPathNameByHandleW(file, name, size, 0) : 0;
    char *target = length > 0 && length < size ? fp_narrow(name) : _strdup(path);
    free(name);
    CloseHandle(file);
    return target;
}

void fp_copy_permissions(FILE *to, const char *from)
{
    (void)to, (void)from;
}

bool fp_rename_file(const char *from, const char *to)
{
    wchar_t *old_name = fp_widen(from), *new_name = fp_widen(to);
    const bool is_moved = old_name && new_name && MoveFileExW(old_name, new_name, MOVEFILE_REPLACE_EXISTING);
    if (old_name && new_name && !is_moved)
        set_errno();
    free(old_name);
    free(new_name);
    return is_moved;
}

void fp_remove_file(const char *path)
{
    wchar_t *name = fp_widen(path);
    if (name)
        DeleteFileW(name);
    free(name);
}

unsigned long fp_process_id(void)
{
    return GetCurrentProcessId();
}
