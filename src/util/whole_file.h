/* Writes a file whole or not at all: the bytes go to a neighbour, which takes its place at the end. */
#ifndef FP_UTIL_WHOLE_FILE_H
#define FP_UTIL_WHOLE_FILE_H

#include <stdbool.h>
#include <stdio.h>

typedef struct fp_whole_file {
    FILE *stream;
    char *path, *temporary; /* NULL for a device or a pipe, which is written directly */
} fp_whole_file;

/* False, with errno set and nothing to close, if it cannot be written. */
bool fp_whole_file_open(fp_whole_file *file, const char *path);

/* True if `keep` holds and every write succeeded. Otherwise what was at the path stays, and errno gives
 * the cause of a failed write. */
bool fp_whole_file_close(fp_whole_file *file, bool keep);

#endif
