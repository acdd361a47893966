/* picture [PATTERN [1|2|macos|comma]] draws the scenes whose FILE.SCENE.VARIANT matches a shell pattern, or
 * all. A number picks half of the sides. */
#include "support/test.h"

#include "picture/cases.h"
#include "picture/judge.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static scene_case cases[MAX_CASES];
static struct CMUnitTest tests[MAX_CASES];

static void matches_mesa(void **state)
{
    const scene_case *self = *state;
    const verdict result = judge_scene(self->name, self->wanted, self->variant);
    if (result.faults[0])
        fail_msg("%s\n%s", self->name, result.faults);
}

/* Qt and GTK set the user's locale for a program, and then printf and strtod use its decimal sign. */
static bool takes_comma_locale(void)
{
    if (setlocale(LC_ALL, "") && strcmp(localeconv()->decimal_point, ",") == 0)
        return true;
    (void)fprintf(stderr,
                  "the locale has no decimal comma: run this under tests/support/with-comma-locale\n");
    return false;
}

int main(int argc, char **argv)
{
    const char *pattern = argc > 1 ? argv[1] : "*";
    if (argc > 2 && strcmp(argv[2], "macos") == 0)
        judge_like_macos();
    else if (argc > 2 && strcmp(argv[2], "comma") == 0) {
        if (!takes_comma_locale())
            return EXIT_FAILURE;
    } else if (argc > 2)
        judge_half(argv[2][0] == '2' ? 2 : 1);
    const size_t case_count = find_cases(pattern, cases);
    for (size_t i = 0; i < case_count; i++)
        tests[i] =
            (struct CMUnitTest){.name = cases[i].name, .test_func = matches_mesa, .initial_state = &cases[i]};
    if (case_count == 0) {
        (void)fprintf(stderr, "no scene matches %s\n", pattern);
        return EXIT_FAILURE;
    }
    const int failures = _cmocka_run_group_tests("picture", tests, case_count, NULL, NULL);
    return finish_judging() && failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
