/* The names, states and errors of occlusion queries. tests/picture has their counts. */
#include "mesa/sides.h"

static GLint current_query(const side *gl)
{
    GLint id = -1;
    gl->GetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &id);
    return id;
}

static void a_name_becomes_a_query_when_it_begins(void **state)
{
    const side *gl = *state;
    GLuint ids[2], count = 9;
    GLint available = 0;
    gl->GenQueries(2, ids);
    assert_true(ids[0] && ids[1] && ids[0] != ids[1]);
    assert_false(gl->IsQuery(ids[0]) || gl->IsQuery(0));
    gl->BeginQuery(GL_SAMPLES_PASSED, ids[0]);
    assert_true(gl->IsQuery(ids[0]));
    assert_int_equal(current_query(gl), ids[0]);
    gl->EndQuery(GL_SAMPLES_PASSED);
    assert_int_equal(current_query(gl), 0);
    gl->GetQueryObjectuiv(ids[0], GL_QUERY_RESULT, &count);
    gl->GetQueryObjectiv(ids[0], GL_QUERY_RESULT_AVAILABLE, &available);
    assert_int_equal(count, 0);
    assert_int_equal(available, GL_TRUE);
    gl->DeleteQueries(2, ids);
    assert_false(gl->IsQuery(ids[0]));
}

static void deleting_the_active_query_ends_it(void **state)
{
    const side *gl = *state;
    gl->BeginQuery(GL_SAMPLES_PASSED, 77);
    gl->DeleteQueries(3, (GLuint[]){0, 77, 78});
    assert_int_equal(current_query(gl), 0);
    assert_raises(EndQuery(GL_SAMPLES_PASSED), GL_INVALID_OPERATION);
}

static void lists_hold_begin_and_end(void **state)
{
    const side *gl = *state;
    gl->NewList(1, GL_COMPILE);
    gl->BeginQuery(GL_SAMPLES_PASSED, 5);
    gl->EndList();
    assert_false(gl->IsQuery(5));
    gl->CallList(1);
    assert_int_equal(current_query(gl), 5);
    assert_raises(CallList(1), GL_INVALID_OPERATION);
}

static void bad_arguments(void **state)
{
    const side *gl = *state;
    GLuint id;
    GLint answer = -1;
    gl->GenQueries(1, &id);
    assert_raises(GenQueries(-1, &id), GL_INVALID_VALUE);
    assert_raises(DeleteQueries(-1, &id), GL_INVALID_VALUE);
    assert_raises(BeginQuery(GL_FOG, id), GL_INVALID_ENUM);
    assert_raises(BeginQuery(GL_SAMPLES_PASSED, 0), GL_INVALID_OPERATION);
    assert_raises(GetQueryiv(GL_FOG, GL_CURRENT_QUERY, &answer), GL_INVALID_ENUM);
    assert_raises(GetQueryiv(GL_SAMPLES_PASSED, GL_FOG, &answer), GL_INVALID_ENUM);
    assert_raises(GetQueryObjectiv(id, GL_QUERY_RESULT, &answer), GL_INVALID_OPERATION);
    gl->BeginQuery(GL_SAMPLES_PASSED, id);
    assert_raises(GetQueryObjectiv(id, GL_QUERY_RESULT, &answer), GL_INVALID_OPERATION);
    assert_raises(EndQuery(GL_FOG), GL_INVALID_ENUM);
    gl->EndQuery(GL_SAMPLES_PASSED);
    assert_raises(GetQueryObjectiv(id, GL_FOG, &answer), GL_INVALID_ENUM);
    assert_int_equal(answer, -1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_EACH_SIDE(a_name_becomes_a_query_when_it_begins),
        ON_EACH_SIDE(deleting_the_active_query_ends_it),
        ON_EACH_SIDE(lists_hold_begin_and_end),
        ON_EACH_SIDE(bad_arguments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
