/* `unit_gl PATTERN` runs the tests whose names match, such as "*stack*". */
#include "unit/gl/fixture.h"

int main(int argc, char **argv)
{
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    int failures = 0;
#define RUN_GROUP(name) failures += run_##name##_tests();
    EACH_GROUP(RUN_GROUP)
    return failures != 0;
}
