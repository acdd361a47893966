#include "dropin/libgl/search.h"

#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *search_folders(const char *list, const char *name, void *(*open)(const char *path))
{
    void *library = NULL;
    while (!library && list && *(list += strspn(list, ":;"))) {
        const size_t length = strcspn(list, ":;");
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%.*s/%s", (int)length, list, name);
        library = open(path);
        list += length;
    }
    return library;
}

/* With a NUL after it. NULL if it cannot be read. */
static char *read_cache(size_t *size)
{
    FILE *file = fopen("/etc/ld.so.cache", "rbe");
    if (!file)
        return NULL;
    const long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    char *bytes = length > 0 && fseek(file, 0, SEEK_SET) == 0 ? calloc((size_t)length + 1, 1) : NULL;
    *size = bytes ? fread(bytes, 1, (size_t)length, file) : 0;
    fclose(file);
    return bytes;
}

/* glibc has no call for this. Entries for other architectures fail to open. */
static void *search_cache(const char *name, void *(*open)(const char *path))
{
    static const char magic[] = "glibc-ld.so.cache1.1";
    enum { HEADER_BYTES = 48, ENTRY_WORDS = 6, NAME_WORD = 1, PATH_WORD = 2 };
    size_t size = 0;
    char *bytes = read_cache(&size);
    /* An older table may come first. Offsets count from the header. */
    const char *header = bytes ? memmem(bytes, size, magic, strlen(magic)) : NULL;
    size = header ? size - (size_t)(header - bytes) : 0;
    uint32_t count = 0;
    if (size >= HEADER_BYTES)
        memcpy(&count, header + strlen(magic), sizeof count);
    void *library = NULL;
    uint32_t entry[ENTRY_WORDS];
    for (size_t at = HEADER_BYTES; !library && count-- > 0 && at + sizeof entry <= size; at += sizeof entry) {
        memcpy(entry, header + at, sizeof entry);
        if (entry[NAME_WORD] < size && entry[PATH_WORD] < size &&
            strcmp(header + entry[NAME_WORD], name) == 0)
            library = open(header + entry[PATH_WORD]);
    }
    free(bytes);
    return library;
}

void *fp_search_libraries(const char *name, void *(*open)(const char *path))
{
    void *library = search_folders(secure_getenv("LD_LIBRARY_PATH"), name, open);
    library = library ? library : search_cache(name, open);
    return library ? library : search_folders("/usr/local/lib:/usr/lib64:/usr/lib:/lib", name, open);
}
