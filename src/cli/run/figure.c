#include "cli/run/figure.h"

#include "cli/command.h"
#include "cli/run/one_frame.h"
#include "dropin/figure_request.h"
#include "util/whole_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A pipe is not tried, since its reader would take the trial for the file. */
static bool can_write(const char *path)
{
    struct stat old;
    if (stat(path, &old) == 0 && S_ISFIFO(old.st_mode))
        return true;
    fp_whole_file file;
    if (!fp_whole_file_open(&file, path))
        return false;
    fp_whole_file_close(&file, false);
    return true;
}

/* The path is made absolute, because the program may change its directory. */
static bool tell_drop_in(const char *path)
{
    char *directory = path[0] == '/' ? strdup("") : getcwd(NULL, 0);
    char *absolute = NULL;
    if (directory && asprintf(&absolute, "%s%s%s", directory, *directory ? "/" : "", path) < 0)
        absolute = NULL;
    const bool is_told = absolute && setenv(FP_SVG_PATH, absolute, 1) == 0;
    free(absolute);
    free(directory);
    return is_told;
}

int fp_run_for_figure(const char *path, const char *frame)
{
    const long number = fp_read_ordinal("--frame", frame);
    if (!number)
        return FP_EXIT_TROUBLE;
    if (!*path)
        errno = ENOENT;
    if (!*path || !can_write(path))
        return fp_run_trouble("write", *path ? path : "a file with no name");
    if (!tell_drop_in(path))
        return fp_run_trouble("prepare to record", path);

    fp_run_result result;
    const int status = fp_run_to_frame(number, NULL, NULL, &result);
    if (status != FP_EXIT_OK)
        return status;
    if (result.outcome != FP_FRAME_NEVER_CAME)
        return result.outcome == FP_FRAME_TAKEN ? FP_EXIT_OK : FP_EXIT_TROUBLE;
    fprintf(stderr, "fixpipe: %s is not written: ", path);
    return fp_miss_frame(number, &result);
}
