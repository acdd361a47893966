#include "util/file.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

fp_file_kind fp_kind_of_file(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return FP_NO_FILE;
    return S_ISREG(status.st_mode) ? FP_REGULAR_FILE : FP_SPECIAL_FILE;
}

FILE *fp_open_file(const char *path, fp_file_mode mode)
{
    return fopen(path, mode == FP_FILE_READ ? "rbe" : mode == FP_FILE_WRITE ? "wbe" : "wbxe");
}

size_t fp_folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

char *fp_writable_target(const char *path)
{
    return access(path, W_OK) == 0 ? realpath(path, NULL) : NULL;
}

void fp_copy_permissions(FILE *to, const char *from)
{
    struct stat status;
    if (stat(from, &status) == 0)
        (void)fchmod(fileno(to), status.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

bool fp_rename_file(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

void fp_remove_file(const char *path)
{
    (void)remove(path);
}

unsigned long fp_process_id(void)
{
    return (unsigned long)getpid();
}
