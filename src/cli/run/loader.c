#include "cli/run/loader.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

bool fp_read_elf(const char *path, fp_elf *found)
{
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    memset(found, 0, sizeof *found);
    const ElfW(Ehdr) *header = &found->header;
    const bool is_elf = read(file, &found->header, sizeof *header) >= (ssize_t)sizeof(Elf32_Ehdr) &&
                        memcmp(header->e_ident, ELFMAG, SELFMAG) == 0;
    for (size_t i = 0; is_elf && i < header->e_phnum; i++) {
        ElfW(Phdr) segment;
        if (pread(file, &segment, sizeof segment, (off_t)(header->e_phoff + i * sizeof segment)) !=
            sizeof segment)
            break;
        if (segment.p_type == PT_INTERP &&
            pread(file, found->loader, PATH_MAX - 1, (off_t)segment.p_offset) > 0)
            break;
    }
    close(file);
    return is_elf;
}

bool fp_is_for_musl(const fp_elf *program)
{
    return strstr(program->loader, "ld-musl") != NULL;
}

/* The loader knows its search paths best. */
fp_library_list fp_list_libraries(const char *loader, const char *path, const char *opened)
{
    char real_path[PATH_MAX]; /* where $ORIGIN is */
    const char *const words[] = {loader, "--list", "--preload", opened, real_path, NULL};
    fp_library_list list = {0};
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (!realpath(path, real_path) || pipe2(ends, O_CLOEXEC) != 0)
        return list;
    if (posix_spawn_file_actions_init(&actions) == 0) {
        if (posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO) != 0 ||
            posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0) != 0 ||
            posix_spawn(&list.loader, loader, &actions, NULL, (char *const *)words, environ) != 0)
            list.loader = 0;
        posix_spawn_file_actions_destroy(&actions);
    }
    close(ends[1]);
    list.lines = fdopen(ends[0], "r");
    if (!list.lines)
        close(ends[0]);
    return list;
}

void fp_close_library_list(fp_library_list *list)
{
    if (list->lines)
        fclose(list->lines);
    if (list->loader)
        waitpid(list->loader, NULL, 0);
}

bool fp_is_own_gl(const char *path)
{
    return strstr(path, "/fixpipe/gl/") != NULL;
}
