#include "cli/compare/saved.h"

#include "cli/reference/library.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

bool fp_save_pictures(fp_saved_pictures *saved, const char *folder, const char *stem,
                      const char *const endings[FP_SAVED_FILES],
                      const fp_picture *const pictures[FP_SAVED_FILES], fp_reference_error *error)
{
    saved->are_written = false;
    if (folder && mkdir(folder, S_IRWXU | S_IRWXG | S_IRWXO) != 0 && errno != EEXIST)
        return fp_reference_fail(error, "cannot make %s: %s", folder, strerror(errno));
    for (int i = 0; i < FP_SAVED_FILES; i++) {
        if (snprintf(saved->paths[i], PATH_MAX, "%s%s%s.%s.png", folder ? folder : "", folder ? "/" : "",
                     stem, endings[i]) >= PATH_MAX)
            return fp_reference_fail(error, "the name for its pictures is too long");
        if (!fp_picture_save(pictures[i], saved->paths[i], error))
            return false;
    }
    saved->are_written = true;
    return true;
}

void fp_print_saved(const fp_saved_pictures *saved)
{
    printf("see %s, %s and %s\n", saved->paths[FP_SAVED_MESA], saved->paths[FP_SAVED_FIXPIPE],
           saved->paths[FP_SAVED_DIFFERENCE]);
}

void fp_json_saved(fp_json *json, const char *key, const fp_saved_pictures *saved)
{
    static const char *const keys[FP_SAVED_FILES] = {"mesa", "fixpipe", "difference"};
    fp_json_open(json, key, '{');
    for (int i = 0; i < FP_SAVED_FILES && saved->are_written; i++)
        fp_json_string(json, keys[i], saved->paths[i]);
    fp_json_close(json, '}');
}
