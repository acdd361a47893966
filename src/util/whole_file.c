#include "util/whole_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_SIZE = 64, MOST_ATTEMPTS = 1000 };

static bool open_temporary(fp_whole_file *file)
{
    const char *slash = strrchr(file->path, '/');
    const size_t folder = slash ? (size_t)(slash + 1 - file->path) : 0;
    errno = ENOMEM;
    file->temporary = malloc(folder + NAME_SIZE);
    if (!file->temporary)
        return false;
    memcpy(file->temporary, file->path, folder);
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        (void)snprintf(file->temporary + folder, NAME_SIZE, ".fixpipe-%ld-%d.tmp", (long)getpid(), attempt);
        file->stream = fopen(file->temporary, "wbxe");
        if (file->stream || errno != EEXIST)
            break;
    }
    return file->stream != NULL;
}

static void release(fp_whole_file *file, int cause)
{
    free(file->path);
    free(file->temporary);
    *file = (fp_whole_file){0};
    errno = cause;
}

bool fp_whole_file_open(fp_whole_file *file, const char *path)
{
    *file = (fp_whole_file){0};
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        file->stream = fopen(path, "wbe");
        return file->stream != NULL;
    }
    /* Renaming would pass over a file's write protection, and replace a link instead of its target. */
    if (exists && access(path, W_OK) != 0)
        return false;
    file->path = exists ? realpath(path, NULL) : strdup(path);
    if (!file->path || !open_temporary(file)) {
        release(file, errno);
        return false;
    }
    if (exists)
        (void)fchmod(fileno(file->stream), old.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    return true;
}

bool fp_whole_file_close(fp_whole_file *file, bool keep)
{
    keep &= fflush(file->stream) == 0 && !ferror(file->stream);
    int cause = errno ? errno : EIO;
    const bool closed = fclose(file->stream) == 0;
    if (keep && (!closed || (file->temporary && rename(file->temporary, file->path) != 0))) {
        keep = false;
        cause = errno;
    }
    if (!keep && file->temporary)
        (void)remove(file->temporary);
    release(file, cause);
    return keep;
}
