#include "cli/run/check.h"

#include "cli/run/elf.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { MOST_STEPS = 8, MOST_WORDS = 32, SCRIPT_SIZE = 1 << 16 };

static const char library_path[] = "LD_LIBRARY_PATH";

/* The start of a script, and the words of its first line. */
typedef struct script {
    char text[SCRIPT_SIZE];
    char line[256];
    char *words[MOST_WORDS];
} script;

static void say(const char *verb, const char *path, const char *obstacle)
{
    fprintf(stderr, "fixpipe: %s take effect in '%s': %s\n", verb, path, obstacle);
}

static bool is_program(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

bool fp_find_executable(const char *name, char path[PATH_MAX])
{
    if (strchr(name, '/'))
        return snprintf(path, PATH_MAX, "%s", name) < PATH_MAX && is_program(path);
    const char *list = getenv("PATH");
    for (list = list ? list : "/bin:/usr/bin";; list++) {
        const int length = (int)strcspn(list, ":");
        if (snprintf(path, PATH_MAX, "%.*s%s%s", length, list, length ? "/" : "", name) < PATH_MAX &&
            is_program(path))
            return true;
        list += length;
        if (!*list)
            return false;
    }
}

/* The loader ignores the library path of a program that gains privileges (ld.so(8), secure-execution mode).
 */
static const char *privilege_obstacle(const char *path)
{
    struct stat status;
    struct statvfs mount;
    if (getuid() != geteuid() || getgid() != getegid())
        return "it inherits a set-user-ID or set-group-ID, so the loader ignores LD_LIBRARY_PATH";
    if (stat(path, &status) != 0 || (statvfs(path, &mount) == 0 && (mount.f_flag & ST_NOSUID)))
        return NULL;
    const bool changes_ids = prctl(PR_GET_NO_NEW_PRIVS, 0, 0, 0, 0) != 1;
    if (changes_ids && (status.st_mode & S_ISUID) && status.st_uid != getuid())
        return "it is set-user-ID, so the loader ignores LD_LIBRARY_PATH. A plain copy of it would work";
    if (changes_ids && (status.st_mode & S_ISGID) && (status.st_mode & S_IXGRP) && status.st_gid != getgid())
        return "it is set-group-ID, so the loader ignores LD_LIBRARY_PATH. A plain copy of it would work";
    if (getuid() != 0 && getxattr(path, "security.capability", NULL, 0) > 0)
        return "it has file capabilities, so the loader ignores LD_LIBRARY_PATH. A plain copy of it would "
               "work";
    return NULL;
}

/* The file's own name, whatever link leads to it. */
static bool is_named(const char *path, const char *name)
{
    char real_path[PATH_MAX];
    return strcmp(basename(path), name) == 0 ||
           (realpath(path, real_path) && strcmp(basename(real_path), name) == 0);
}

static bool check_binary(const char *path)
{
    char buffer[FP_OBSTACLE_SIZE];
    const char *obstacle = privilege_obstacle(path);
    if (!obstacle && (is_named(path, "flatpak") || is_named(path, "snap")))
        obstacle = "it starts programs in a sandbox, with libraries of their own";
    obstacle = obstacle ? obstacle : fp_elf_obstacle(path, buffer);
    if (obstacle)
        say("cannot", path, obstacle);
    return !obstacle;
}

static bool read_script(const char *path, script *found)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return false;
    found->text[fread(found->text, 1, SCRIPT_SIZE - 1, file)] = '\0';
    fclose(file);
    if (strncmp(found->text, "#!", 2) != 0)
        return false;
    snprintf(found->line, sizeof found->line, "%.*s", (int)strcspn(found->text + 2, "\n"), found->text + 2);
    /* The kernel leaves all after the interpreter as one word, but only `env -S` has a use for several. */
    char *rest = NULL;
    size_t count = 0;
    for (char *word = strtok_r(found->line, " \t", &rest); word && count + 1 < MOST_WORDS;
         word = strtok_r(NULL, " \t", &rest))
        found->words[count++] = word;
    found->words[count] = NULL;
    return true;
}

/* Whether it assigns to the variable outside a comment, and never reads it. */
static bool replaces_library_path(const char *text)
{
    bool assigns = false;
    for (const char *at = text; (at = strstr(at + 1, library_path));) {
        const char *line = at;
        while (line > text && line[-1] != '\n')
            line--;
        if (line[strspn(line, " \t")] == '#' || at[-1] == '_' || isalnum((unsigned char)at[-1]))
            continue;
        if (at[-1] == '$' || at[-1] == '{')
            return false;
        assigns |= at[strlen(library_path)] == '=' || strncmp(line + strspn(line, " \t"), "unset ", 6) == 0;
    }
    return assigns;
}

/* Whether one of env's words, a name or an assignment, takes the drop-in's directory off the library path. */
static bool drops_drop_in(const char *word)
{
    const size_t length = strlen(library_path);
    if (strncmp(word, library_path, length) != 0 || (word[length] && word[length] != '='))
        return false;
    const char *ours = getenv(library_path);
    return !ours || !memmem(word, strlen(word), ours, strcspn(ours, ":"));
}

/* The command that env goes on to. NULL after a message, or if that is not plain. */
static char *const *check_env(const char *path, char *const *words)
{
    for (; *words && (**words == '-' || strchr(*words, '=')); words++) {
        const char *word = *words;
        if (strcmp(word, "-i") == 0 || strcmp(word, "-") == 0 || strcmp(word, "--ignore-environment") == 0) {
            say("cannot", path, "it clears the environment. Put it before `fixpipe run`");
            return NULL;
        }
        if ((strcmp(word, "-u") == 0 || strcmp(word, "--unset") == 0) && words[1])
            word = *++words;
        else if (strncmp(word, "-u", 2) == 0)
            word += 2;
        else if (strncmp(word, "--unset=", 8) == 0)
            word += 8;
        else if (*word == '-' && strcmp(word, "-S") != 0 && strcmp(word, "--") != 0)
            return NULL;
        if (drops_drop_in(word)) {
            say("cannot", path, "it replaces LD_LIBRARY_PATH. Put it before `fixpipe run`");
            return NULL;
        }
    }
    return words;
}

void fp_check_command(char *const *words)
{
    static script current;
    char path[PATH_MAX];
    for (int step = 0; step < MOST_STEPS && words && *words && fp_find_executable(*words, path); step++) {
        if (read_script(path, &current)) {
            if (replaces_library_path(current.text))
                say("may not", path, "it replaces LD_LIBRARY_PATH. Make it add to the variable instead");
            words = current.words;
        } else {
            words = check_binary(path) && is_named(path, "env") ? check_env(path, words + 1) : NULL;
        }
    }
}
