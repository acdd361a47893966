/* The three pictures that are saved where a comparison fails, and how reports name them. */
#ifndef FP_CLI_COMPARE_SAVED_H
#define FP_CLI_COMPARE_SAVED_H

#include "cli/json.h"
#include "cli/reference/picture.h"

#include <limits.h>

enum { FP_SAVED_MESA, FP_SAVED_FIXPIPE, FP_SAVED_DIFFERENCE, FP_SAVED_FILES };

typedef struct fp_saved_pictures {
    char paths[FP_SAVED_FILES][PATH_MAX];
    bool are_written;
} fp_saved_pictures;

/* Writes each as FOLDER/STEM.ENDING.png, and makes the folder if need be. A NULL folder is the current one.
 */
bool fp_save_pictures(fp_saved_pictures *saved, const char *folder, const char *stem,
                      const char *const endings[FP_SAVED_FILES],
                      const fp_picture *const pictures[FP_SAVED_FILES], fp_reference_error *error);

/* "see A, B and C", and the end of the line. */
void fp_print_saved(const fp_saved_pictures *saved);

/* An object, which is empty unless they are written. */
void fp_json_saved(fp_json *json, const char *key, const fp_saved_pictures *saved);

#endif
