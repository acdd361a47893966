#include "cli/run/explain/addr2line.h"

#include <fcntl.h>
#include <inttypes.h>
#include <link.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static bool run(const char *module, int questions, int answers)
{
    char *const arguments[] = {"addr2line", "-a", "-C", "-f", "-i", "-e", (char *)module, NULL};
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return false;
    const bool has_started =
        posix_spawn_file_actions_adddup2(&actions, questions, STDIN_FILENO) == 0 &&
        posix_spawn_file_actions_adddup2(&actions, answers, STDOUT_FILENO) == 0 &&
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0) == 0 &&
        posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    return has_started && waitpid(child, NULL, 0) == child;
}

char *fp_run_addr2line(const char *module, const uint64_t *offsets, size_t count)
{
    const int questions = memfd_create("questions", MFD_CLOEXEC);
    const int answers = memfd_create("answers", MFD_CLOEXEC);
    char *text = NULL;
    for (size_t i = 0; i < count; i++)
        dprintf(questions, "0x%" PRIx64 "\n", offsets[i]);
    if (lseek(questions, 0, SEEK_SET) == 0 && answers >= 0 && run(module, questions, answers)) {
        const off_t size = lseek(answers, 0, SEEK_END);
        text = fp_zeroed(size > 0 ? (size_t)size + 1 : 1, 1);
        if (size > 0 && pread(answers, text, (size_t)size, 0) < 0)
            text[0] = '\0';
    }
    close(questions);
    close(answers);
    return text;
}

static char *take_line(char **text)
{
    char *line = *text;
    *text += strcspn(line, "\n");
    if (**text)
        *(*text)++ = '\0';
    return line;
}

/* A build in another folder gives paths such as build/../src/a.c. */
static void shorten(char *path)
{
    char *real = path[0] == '/' ? realpath(path, NULL) : NULL;
    if (real && strstr(path, "./") && strlen(real) <= strlen(path))
        memcpy(path, real, strlen(real) + 1);
    free(real);
}

int fp_take_answer(char **text, fp_place places[FP_MOST_PLACES])
{
    int count = 0;
    take_line(text);
    while (**text && strncmp(*text, "0x", 2) != 0) {
        const char *function = take_line(text);
        char *file = take_line(text);
        char *colon = strrchr(file, ':');
        const int line = colon ? (int)strtol(colon + 1, NULL, 10) : 0;
        if (colon)
            *colon = '\0';
        shorten(file);
        if (count < FP_MOST_PLACES)
            places[count++] = (fp_place){.function = strcmp(function, "??") != 0 ? function : NULL,
                                         .file = line > 0 ? file : NULL,
                                         .line = line};
    }
    return count;
}

bool fp_has_symbol_table(const char *module)
{
    const int file = open(module, O_RDONLY | O_CLOEXEC);
    ElfW(Ehdr) header;
    bool has_table = false;
    if (file < 0)
        return false;
    const int count = pread(file, &header, sizeof header, 0) == sizeof header ? header.e_shnum : 0;
    for (int i = 0; i < count && !has_table; i++) {
        ElfW(Shdr) section;
        const off_t at = (off_t)(header.e_shoff + i * sizeof section);
        has_table =
            pread(file, &section, sizeof section, at) == sizeof section && section.sh_type == SHT_SYMTAB;
    }
    close(file);
    return has_table;
}
