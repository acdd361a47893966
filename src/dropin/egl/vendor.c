#include "dropin/egl/vendor.h"

#include "dropin/driver.h"
#include "util/macros.h"
#include "util/settings.h"

#include <dirent.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>

static void *entries[64];
static size_t entry_count;

/* The string that a member of that name has, at any depth of a JSON text. */
static bool read_member(const char *text, const char *quoted_name, char value[PATH_MAX])
{
    static const char space[] = " \t\r\n";
    const char *at = strstr(text, quoted_name);
    if (!at)
        return false;
    at += strlen(quoted_name);
    for (const char *mark = ":\""; *mark; mark++) {
        at += strspn(at, space);
        if (*at++ != *mark)
            return false;
    }
    size_t length = 0;
    for (; *at && *at != '"' && length + 1 < PATH_MAX; at++) {
        at += at[0] == '\\' && at[1];
        value[length++] = *at;
    }
    value[length] = '\0';
    return *at == '"';
}

static bool read_library_path(const char *path, char library[PATH_MAX])
{
    FILE *file = fopen(path, "re");
    if (!file)
        return false;
    char *text = NULL;
    size_t size = 0;
    char version[PATH_MAX];
    char *minor = NULL;
    const bool is_read = getdelim(&text, &size, '\0', file) > 0 &&
                         read_member(text, "\"file_format_version\"", version) &&
                         read_member(text, "\"library_path\"", library);
    free(text);
    fclose(file);
    /* libglvnd takes format 1.0 alone. */
    return is_read && strtol(version, &minor, 10) == 1 && (*minor != '.' || strtol(minor + 1, NULL, 10) == 0);
}

static void *open_vendor(const char *path)
{
    char name[PATH_MAX];
    if (!read_library_path(path, name))
        return NULL;
    if (name[0] == '/' || !strchr(name, '/'))
        return fp_open_driver(name, "__egl_Main");
    /* A relative path starts where the file really is. */
    char file[PATH_MAX];
    char library[2 * PATH_MAX];
    if (!realpath(path, file))
        return NULL;
    snprintf(library, sizeof library, "%.*s/%s", (int)(strrchr(file, '/') - file), file, name);
    return fp_open_driver(library, "__egl_Main");
}

static void add_file(const char *path)
{
    void *entry = open_vendor(path);
    for (size_t i = 0; i < entry_count; i++)
        if (entries[i] == entry)
            return;
    if (entry && entry_count < FP_COUNT_OF(entries))
        entries[entry_count++] = entry;
}

static int is_json(const struct dirent *file)
{
    return fnmatch("*.json", file->d_name, 0) == 0;
}

/* Unlike alphasort, whatever the locale. */
static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void add_directory(const char *directory)
{
    struct dirent **files = NULL;
    const int count = scandir(directory, &files, is_json, by_name);
    for (int i = 0; i < count; i++) {
        char path[2 * PATH_MAX];
        snprintf(path, sizeof path, "%s/%s", directory, files[i]->d_name);
        add_file(path);
        free(files[i]);
    }
    free((void *)files);
}

static void add_each(const char *list, void (*add)(const char *path))
{
    while (*(list += strspn(list, ":"))) {
        const size_t length = strcspn(list, ":");
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%.*s", (int)length, list);
        add(path);
        list += length;
    }
}

void *fp_next_egl_vendor(void)
{
    static bool has_searched;
    static size_t next;
    if (!has_searched) {
        const char *files = fp_setting("FIXPIPE_EGL_VENDOR");
        const char *directories = getenv("__EGL_VENDOR_LIBRARY_DIRS");
        if (files)
            add_each(files, add_file);
        else
            add_each(directories ? directories : "/etc/glvnd/egl_vendor.d:/usr/share/glvnd/egl_vendor.d",
                     add_directory);
        has_searched = true;
    }
    return next < entry_count ? entries[next++] : NULL;
}
