#include "picture/cases.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>

#define DECLARE(file) extern const scene_list file##_scenes;
#define ADDRESS(file) &file##_scenes,
#include "scene_files.h"
EACH_SCENE_FILE(DECLARE)
static const scene_list *const lists[] = {EACH_SCENE_FILE(ADDRESS)};

size_t find_cases(const char *pattern, scene_case cases[MAX_CASES])
{
    const char *setting = getenv("FIXPIPE_PICTURE_STEP");
    const long step = setting ? strtol(setting, NULL, 10) : 1;
    long matched = 0;
    size_t count = 0;
    for (int i = 0; i < LENGTH_OF(lists); i++) {
        for (const scene *wanted = lists[i]->scenes; wanted < lists[i]->scenes + lists[i]->count; wanted++) {
            for (int variant = 0; variant == 0 || variant < wanted->variants; variant++) {
                if (count == MAX_CASES)
                    abort();
                scene_case *next = &cases[count];
                *next = (scene_case){.wanted = wanted, .variant = variant};
                (void)snprintf(next->name, sizeof next->name, "%s.%s.%d", lists[i]->name, wanted->name,
                               variant);
                count += fnmatch(pattern, next->name, 0) == 0 && (step < 2 || matched++ % step == 0);
            }
        }
    }
    return count;
}
