/* picture [PATTERN] draws the scenes whose FILE.SCENE.VARIANT matches a shell pattern, or all. */
#include "support/test.h"

#include "picture/judge.h"

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>

#define DECLARE(file) extern const scene_list file##_scenes;
#define ADDRESS(file) &file##_scenes,
#include "scene_files.h"
EACH_SCENE_FILE(DECLARE)
static const scene_list *const lists[] = {EACH_SCENE_FILE(ADDRESS)};

enum { MAX_CASES = 4096 };

typedef struct scene_case {
    char name[128];
    const scene *wanted;
    int variant;
} scene_case;

static scene_case cases[MAX_CASES];
static struct CMUnitTest tests[MAX_CASES];
static size_t case_count;

static void matches_mesa(void **state)
{
    const scene_case *self = *state;
    const verdict result = judge_scene(self->name, self->wanted, self->variant);
    if (result.faults[0])
        fail_msg("%s\n%s", self->name, result.faults);
}

static void add_cases(const char *file, const scene *wanted, const char *pattern)
{
    for (int variant = 0; variant == 0 || variant < wanted->variants; variant++) {
        assert_true(case_count < MAX_CASES);
        scene_case *next = &cases[case_count];
        *next = (scene_case){.wanted = wanted, .variant = variant};
        (void)snprintf(next->name, sizeof next->name, "%s.%s.%d", file, wanted->name, variant);
        if (fnmatch(pattern, next->name, 0) == 0)
            tests[case_count++] =
                (struct CMUnitTest){.name = next->name, .test_func = matches_mesa, .initial_state = next};
    }
}

int main(int argc, char **argv)
{
    const char *pattern = argc > 1 ? argv[1] : "*";
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (size_t j = 0; j < lists[i]->count; j++)
            add_cases(lists[i]->name, &lists[i]->scenes[j], pattern);
    if (case_count == 0) {
        (void)fprintf(stderr, "no scene matches %s\n", pattern);
        return EXIT_FAILURE;
    }
    const int failures = _cmocka_run_group_tests("picture", tests, case_count, NULL, NULL);
    return finish_judging() && failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
