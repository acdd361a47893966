#include "util/program.h"

#include "util/windows/wide.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#include <shellapi.h>

static UINT console_code_page;

/* The console outlives the program. */
static void restore_console(void)
{
    (void)fflush(stdout);
    SetConsoleOutputCP(console_code_page);
}

/* The words that main gets are in the system's code page, which lacks most characters. Like those, these last
 * until the program ends. NULL when memory runs out. */
static char **read_words(int *count)
{
    static char **words;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), count);
    words = wide ? calloc((size_t)*count + 1, sizeof *words) : NULL;
    int done = 0;
    while (words && done < *count && (words[done] = fp_narrow(wide[done])))
        done++;
    LocalFree(wide);
    return words && done == *count ? words : NULL;
}

int fp_run_in_utf8(int (*function)(int argc, char **argv), int argc, char **argv)
{
    console_code_page = GetConsoleOutputCP();
    if (console_code_page && atexit(restore_console) == 0)
        SetConsoleOutputCP(CP_UTF8);
    /* At a keyboard, Control-Z must still end the input. */
    if (!_isatty(_fileno(stdin)))
        (void)_setmode(_fileno(stdin), _O_BINARY);
    (void)_setmode(_fileno(stdout), _O_BINARY);
    (void)_setmode(_fileno(stderr), _O_BINARY);
    int count = 0;
    char **words = read_words(&count);
    return words ? function(count, words) : function(argc, argv);
}
