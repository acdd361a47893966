#include "cli/run/elf.h"

#include "cli/run/loader.h"
#include "util/macros.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static bool are_one_file(const char *a, const char *b)
{
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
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

/* The path in a line of the loader's list, if it is that of a GL which does not go through libglvnd. */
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
            return !fp_is_own_gl(path) && lacks_libglvnd(path) ? path : NULL;
    return NULL;
}

static const char *library_obstacle(const char *loader, const char *path, char buffer[FP_OBSTACLE_SIZE])
{
    fp_library_list list = fp_list_libraries(loader, path, "libGL.so.1");
    const char *library = NULL;
    char line[PATH_MAX];
    while (list.lines && !library && fgets(line, sizeof line, list.lines))
        library = other_gl(line);
    fp_close_library_list(&list);
    if (!library)
        return NULL;
    snprintf(buffer, FP_OBSTACLE_SIZE, "its GL is %s, which is not libglvnd's", library);
    return buffer;
}

const char *fp_elf_obstacle(const char *path, char buffer[FP_OBSTACLE_SIZE])
{
    fp_elf own, other;
    if (!fp_read_elf("/proc/self/exe", &own) || !fp_read_elf(path, &other))
        return NULL;
    const unsigned char *identity = other.header.e_ident;
    if (identity[EI_CLASS] != own.header.e_ident[EI_CLASS])
        return identity[EI_CLASS] == ELFCLASS32 ? "it is for another architecture (32-bit) than this fixpipe"
                                                : "it is for another architecture (64-bit) than this fixpipe";
    if (identity[EI_DATA] != own.header.e_ident[EI_DATA] || other.header.e_machine != own.header.e_machine)
        return "it is for another architecture than this fixpipe";
    if (!other.loader[0])
        return are_one_file(path, own.loader) ? NULL : "it is statically linked";
    if (fp_is_for_musl(&other) != fp_is_for_musl(&own))
        return "it is for another C library than this fixpipe";
    return library_obstacle(own.loader, path, buffer);
}
