#include "dropin/egl_vendor.h"

#include <dlfcn.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A vendor's file is JSON with one string that matters: "library_path". */
static void *open_vendor(const char *path)
{
    char text[4096];
    char name[1024];
    FILE *file = fopen(path, "re");
    if (!file)
        return NULL;
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    const char *key = strstr(text, "\"library_path\"");
    if (!key || sscanf(key, "\"library_path\" : \"%1023[^\"]", name) != 1 || strstr(name, "libGLX_fixpipe"))
        return NULL;
    void *library = dlopen(name, RTLD_LAZY);
    return library ? dlsym(library, "__egl_Main") : NULL;
}

bool fp_start_egl_vendor(bool (*start)(void *entry, void *user), void *user)
{
    const char *files = getenv("FIXPIPE_EGL_VENDOR");
    const char *directories = getenv("__EGL_VENDOR_LIBRARY_DIRS");
    const bool has_files = files && *files;
    const char *list = directories ? directories : "/etc/glvnd/egl_vendor.d:/usr/share/glvnd/egl_vendor.d";
    bool has_started = false;
    for (list = has_files ? files : list; *list && !has_started; list += strspn(list, ":")) {
        const size_t length = strcspn(list, ":");
        char pattern[PATH_MAX];
        snprintf(pattern, sizeof pattern, "%.*s%s", (int)length, list, has_files ? "" : "/*.json");
        list += length;
        glob_t found = {0};
        glob(pattern, has_files ? GLOB_NOCHECK : 0, NULL, &found);
        for (size_t i = 0; i < found.gl_pathc && !has_started; i++) {
            void *entry = open_vendor(found.gl_pathv[i]);
            has_started = entry && start(entry, user);
        }
        globfree(&found);
    }
    return has_started;
}
