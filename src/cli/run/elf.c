#include "cli/run/elf.h"

#include "util/macros.h"

#include <fcntl.h>
#include <link.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct program {
    ElfW(Ehdr) header;
    char loader[PATH_MAX]; /* empty if it is static. It means nothing for another architecture */
} program;

static bool read_program(const char *path, program *found)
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

static bool are_one_file(const char *a, const char *b)
{
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static bool is_own(const char *path)
{
    return strstr(path, "/fixpipe/gl/") != NULL;
}

/* Each of libglvnd's libraries links libGLdispatch. A library that wraps them, as a tracer does, loads it by
 * itself, and cannot be told from another GL. */
static bool lacks_libglvnd(const char *path)
{
    static const char mark[] = "libGLdispatch.so";
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    struct stat status;
    const size_t size = fstat(file, &status) == 0 ? (size_t)status.st_size : 0;
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (bytes == MAP_FAILED)
        return false;
    const bool lacks = !memmem(bytes, size, mark, sizeof mark - 1);
    munmap(bytes, size);
    return lacks;
}

/* The path in a line of the loader's list, "\tNAME => PATH (ADDRESS)" or "\tPATH (ADDRESS)", if it is that of
 * a GL which does not go through libglvnd. */
static const char *other_gl(char *line)
{
    static const char *const names[] = {"libGL.so", "libOpenGL.so", "libGLX.so",
                                        "libGLX_",  "libEGL.so",    "libOSMesa.so"};
    char *address = strrchr(line, '(');
    if (!address || address == line)
        return NULL;
    address[-1] = '\0';
    const char *arrow = strstr(line, " => ");
    const char *path = arrow ? arrow + strlen(" => ") : line + strspn(line, "\t");
    for (size_t i = 0; i < FP_COUNT_OF(names); i++)
        if (strncmp(basename(path), names[i], strlen(names[i])) == 0)
            return !is_own(path) && lacks_libglvnd(path) ? path : NULL;
    return NULL;
}

/* The loader knows its search paths best. With --list it runs none of the program's code, and --preload makes
 * it find the libGL that the program would get from dlopen. */
static FILE *list_libraries(char *loader, const char *path, char *preloaded, pid_t *child)
{
    char real_path[PATH_MAX]; /* where $ORIGIN is */
    char *const words[] = {loader, (char[]){"--list"}, (char[]){"--preload"}, preloaded, real_path, NULL};
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (!realpath(path, real_path) || pipe2(ends, O_CLOEXEC) != 0)
        return NULL;
    if (posix_spawn_file_actions_init(&actions) == 0) {
        if (posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO) != 0 ||
            posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0) != 0 ||
            posix_spawn(child, loader, &actions, NULL, words, environ) != 0)
            *child = 0;
        posix_spawn_file_actions_destroy(&actions);
    }
    close(ends[1]);
    FILE *list = fdopen(ends[0], "r");
    if (!list)
        close(ends[0]);
    return list;
}

static const char *library_obstacle(char *loader, const char *path, char buffer[FP_OBSTACLE_SIZE])
{
    pid_t child = 0;
    FILE *list = list_libraries(loader, path, (char[]){"libGL.so.1"}, &child);
    const char *library = NULL;
    char line[PATH_MAX];
    while (list && !library && fgets(line, sizeof line, list))
        library = other_gl(line);
    if (list)
        fclose(list);
    if (child)
        waitpid(child, NULL, 0);
    if (!library)
        return NULL;
    snprintf(buffer, FP_OBSTACLE_SIZE, "its GL is %s, which is not libglvnd's", library);
    return buffer;
}

static bool is_musl(const char *loader)
{
    return strstr(loader, "ld-musl") != NULL;
}

fp_system_gl fp_survey_system_gl(void)
{
    char wanted[] = "libGL.so.1 libGLX.so.0 libGLX_indirect.so.0 libGLX_mesa.so.0 libGLX_nvidia.so.0";
    program own;
    pid_t child = 0;
    FILE *list = read_program("/proc/self/exe", &own) && own.loader[0]
                     ? list_libraries(own.loader, "/proc/self/exe", wanted, &child)
                     : NULL;
    bool has_answer = false, has_gl = false, has_dispatch = false, has_driver = false;
    for (char line[PATH_MAX]; list && fgets(line, sizeof line, list);) {
        const bool is_found = strstr(line, " => /") != NULL;
        has_answer = true;
        has_gl |= is_found && strstr(line, "\tlibGL.so.1 ") && !is_own(line);
        has_dispatch |= is_found && strstr(line, "\tlibGLdispatch.so");
        has_driver |= is_found && strstr(line, "\tlibGLX_");
    }
    if (list)
        fclose(list);
    if (child)
        waitpid(child, NULL, 0);
    return (fp_system_gl){(has_gl && has_dispatch) || (list && !has_answer && !is_musl(own.loader)),
                          has_driver || !has_answer};
}

const char *fp_elf_obstacle(const char *path, char buffer[FP_OBSTACLE_SIZE])
{
    program own, other;
    if (!read_program("/proc/self/exe", &own) || !read_program(path, &other))
        return NULL;
    const unsigned char *identity = other.header.e_ident;
    if (identity[EI_CLASS] != own.header.e_ident[EI_CLASS])
        return identity[EI_CLASS] == ELFCLASS32 ? "it is for another architecture (32-bit) than this fixpipe"
                                                : "it is for another architecture (64-bit) than this fixpipe";
    if (identity[EI_DATA] != own.header.e_ident[EI_DATA] || other.header.e_machine != own.header.e_machine)
        return "it is for another architecture than this fixpipe";
    if (!other.loader[0])
        return are_one_file(path, own.loader) ? NULL : "it is statically linked";
    if (is_musl(other.loader) != is_musl(own.loader))
        return "it is for another C library than this fixpipe";
    return library_obstacle(own.loader, path, buffer);
}
