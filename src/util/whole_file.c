#include "util/whole_file.h"

#include "util/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 64, MOST_ATTEMPTS = 1000 };

static bool open_temporary(fp_whole_file *file)
{
    const size_t folder = fp_folder_length(file->path);
    errno = ENOMEM;
    file->temporary = malloc(folder + NAME_SIZE);
    if (!file->temporary)
        return false;
    memcpy(file->temporary, file->path, folder);
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        (void)snprintf(file->temporary + folder, NAME_SIZE, ".fixpipe-%lu-%d.tmp", fp_process_id(), attempt);
        file->stream = fp_open_file(file->temporary, FP_FILE_WRITE_NEW);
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
    const fp_file_kind kind = fp_kind_of_file(path);
    if (kind == FP_SPECIAL_FILE) {
        file->stream = fp_open_file(path, FP_FILE_WRITE);
        return file->stream != NULL;
    }
    /* Renaming would pass over a file's write protection, and replace a link instead of its target. */
    file->path = kind == FP_REGULAR_FILE ? fp_writable_target(path) : strdup(path);
    if (!file->path || !open_temporary(file)) {
        release(file, errno);
        return false;
    }
    if (kind == FP_REGULAR_FILE)
        fp_copy_permissions(file->stream, file->path);
    return true;
}

bool fp_whole_file_close(fp_whole_file *file, bool keep)
{
    keep &= fflush(file->stream) == 0 && !ferror(file->stream);
    int cause = errno ? errno : EIO;
    const bool closed = fclose(file->stream) == 0;
    if (keep && (!closed || (file->temporary && !fp_rename_file(file->temporary, file->path)))) {
        keep = false;
        cause = errno;
    }
    if (!keep && file->temporary)
        fp_remove_file(file->temporary);
    release(file, cause);
    return keep;
}
