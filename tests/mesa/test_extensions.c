/* The order of GL_EXTENSIONS, and MESA_EXTENSION_MAX_YEAR. */
#include "mesa/sides.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *extensions(const side *gl)
{
    return (const char *)gl->GetString(GL_EXTENSIONS);
}

/* The names of `list` that `other` has too, in the order of `list`. */
static void keep_shared(char *kept, const char *list, const char *other)
{
    for (size_t length; (length = strcspn(list, " ")); list += length + 1) {
        char name[100];
        assert_int_equal(list[length], ' ');
        (void)snprintf(name, sizeof name, "%.*s ", (int)length, list);
        if (strstr(other, name))
            kept = (char *)memcpy(kept, name, length + 1) + length + 1;
    }
    *kept = '\0';
}

static void each_year_shows_what_mesa_does(void **state)
{
    static char all[1 << 14], wanted[sizeof all], shown[sizeof all];
    open_sides(state);
    keep_shared(all, extensions(&ours), extensions(&mesa));
    close_sides(state);
    assert_contains(all, "GL_ARB_multitexture ");
    for (int year = 1993; year <= 2015; year++) {
        char text[16];
        (void)snprintf(text, sizeof text, "%d", year);
        setenv("MESA_EXTENSION_MAX_YEAR", text, 1);
        open_sides(state);
        keep_shared(wanted, extensions(&mesa), all);
        keep_shared(shown, extensions(&ours), all);
        assert_string_equal(shown, wanted);
        assert_ptr_equal(extensions(&ours), extensions(&ours));
        close_sides(state);
    }
    unsetenv("MESA_EXTENSION_MAX_YEAR");
}

static void what_is_no_year_hides_nothing(void **state)
{
    (void)state;
    const size_t length = strlen(extensions(&ours));
    setenv("MESA_EXTENSION_MAX_YEAR", "old", 1);
    assert_int_equal(strlen(extensions(&ours)), length);
    unsetenv("MESA_EXTENSION_MAX_YEAR");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_year_shows_what_mesa_does),
        SIDE_BY_SIDE(what_is_no_year_hides_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
