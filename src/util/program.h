/* What a command-line program needs in order to see the same on every system. */
#ifndef FP_UTIL_PROGRAM_H
#define FP_UTIL_PROGRAM_H

/* Runs `function` in place of main, with arguments and standard streams in UTF-8 and no translation of line
 * ends. Returns its status. */
#ifdef _WIN32
int fp_run_in_utf8(int (*function)(int argc, char **argv), int argc, char **argv);
#else
static inline int fp_run_in_utf8(int (*function)(int argc, char **argv), int argc, char **argv)
{
    return function(argc, argv);
}
#endif

#endif
