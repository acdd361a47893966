/* Runs the fuzz targets on bytes from fixed seeds. `test_fuzz TEST FIRST COUNT` runs other seeds; with
 * FIXPIPE_FUZZ_VERBOSE=1 each is printed first, which names the one that crashes. */
#include "fuzz/targets.h"
#include "support/allocations.h"
#include "support/mock_host.h"
#include "support/random.h"
#include "support/reference.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { INPUT_SIZE = 2048 };

static uint64_t first_seed = 1;
static uint64_t seed_count; /* 0 for each test's own */
static uint8_t bytes[INPUT_SIZE];

static size_t random_bytes(fp_test_random *random)
{
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)fp_test_random_bits(random);
    return sizeof bytes;
}

/* A seed file, with a few characters replaced or stretches copied elsewhere. */
static size_t damaged_file(fp_test_random *random, const char *path)
{
    static const char characters[] = "0123456789-.,;*&()[]{}\"'#/\\\n e\xff";
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const int size = (int)fread(bytes, 1, sizeof bytes, file);
    assert_int_equal(fclose(file), 0);
    for (int left = fp_test_random_int(random, 0, 3); left > 0; left--) {
        const int length = fp_test_random_int(random, 0, 1) * fp_test_random_int(random, 1, 30);
        const int to = fp_test_random_int(random, 0, size - length - 1);
        const int from = fp_test_random_int(random, 0, size - length - 1);
        if (length)
            memmove(bytes + to, bytes + from, (size_t)length);
        else
            bytes[to] = (uint8_t)characters[from % (sizeof characters - 1)];
    }
    return (size_t)size;
}

static size_t damaged_scene(fp_test_random *random)
{
    return damaged_file(random, fp_test_random_int(random, 0, 1) ? FP_SEED_SCENES "language.scene"
                                                                 : FP_SEED_SCENES "memory.scene");
}

static size_t damaged_assembly(fp_test_random *random)
{
    return damaged_file(random, fp_test_random_int(random, 0, 1) ? FP_SEED_SCENES "vertex.arb"
                                                                 : FP_SEED_SCENES "fragment.arb");
}

static size_t damaged_glsl(fp_test_random *random)
{
    return damaged_file(random, fp_test_random_int(random, 0, 1) ? FP_SEED_SCENES "language.glsl"
                                                                 : FP_SEED_SCENES "stages.glsl");
}

static void run(void (*target)(fp_input), size_t (*make)(fp_test_random *), uint64_t usual_count)
{
    for (uint64_t seed = first_seed; seed < first_seed + (seed_count ? seed_count : usual_count); seed++) {
        if (getenv("FIXPIPE_FUZZ_VERBOSE"))
            (void)fprintf(stderr, "seed %llu\n", (unsigned long long)seed);
        fp_test_random random = {seed};
        const size_t size = make(&random);
        const ptrdiff_t held = fp_test_held_bytes();
        target((fp_input){bytes, size});
        if (fp_test_held_bytes() != held)
            fail_msg("seed %llu leaks %td bytes", (unsigned long long)seed, fp_test_held_bytes() - held);
    }
}

static long mock_draws;

static void calls_counting_draws(fp_input input)
{
    fp_fuzz_calls(input);
    mock_draws += fp_mock.draws;
}

static void calls(void **state)
{
    (void)state;
    run(calls_counting_draws, random_bytes, 500);
    assert_true(seed_count || mock_draws > 500);
}

static void fail_on_driver_error(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                                 const char *message, const void *user)
{
    enum { DEBUG_TYPE_ERROR = 0x824C };
    (void)source, (void)id, (void)severity, (void)length, (void)user;
    /* fixpipe finds a depth buffer's format by trying to copy it. */
    if (type == DEBUG_TYPE_ERROR && !strstr(message, "format mismatch") &&
        !strstr(message, "formats mismatch"))
        fp_broken(message, "the driver", 0);
}

static void calls_on_driver(fp_input input)
{
    input.size /= 2;
    fp_fuzz_calls_on(input, fp_mesa_proc);
}

/* Whatever the program does, fixpipe must make no bad call to the host. */
static void run_on_driver(fp_mesa_kind kind)
{
    enum { DEBUG_OUTPUT = 0x92E0, DEBUG_OUTPUT_SYNCHRONOUS = 0x8242 };
    fp_mesa *mesa = fp_test_open_mesa(kind, FP_MOCK_SIDE, FP_MOCK_SIDE);
    void (*enable)(GLenum) = (void (*)(GLenum))fp_mesa_proc("glEnable");
    enable(DEBUG_OUTPUT);
    enable(DEBUG_OUTPUT_SYNCHRONOUS);
    ((void (*)(fp_reference_proc, void *))fp_mesa_proc("glDebugMessageCallback"))(
        (fp_reference_proc)fail_on_driver_error, NULL);
    run(calls_on_driver, random_bytes, 20);
    fp_mesa_close(mesa);
}

static void calls_on_core(void **state)
{
    (void)state;
    run_on_driver(FP_MESA_CORE_3_3);
}

static void calls_on_gles(void **state)
{
    (void)state;
    run_on_driver(FP_MESA_GLES_3_0);
}

static void scenes(void **state)
{
    (void)state;
    run(fp_fuzz_scene, damaged_scene, 1000);
}

static void assembly(void **state)
{
    (void)state;
    run(fp_fuzz_assembly, damaged_assembly, 1000);
}

static void glsl(void **state)
{
    (void)state;
    run(fp_fuzz_glsl, damaged_glsl, 2000);
}

static void nurbs(void **state)
{
    (void)state;
    run(fp_fuzz_nurbs, random_bytes, 300);
}

static void sorting(void **state)
{
    (void)state;
    run(fp_fuzz_sort, random_bytes, 300);
}

static void tess(void **state)
{
    (void)state;
    run(fp_fuzz_tess, random_bytes, 1500);
}

int main(int argc, char **argv)
{
    if (argc == 4) {
        cmocka_set_test_filter(argv[1]);
        first_seed = strtoull(argv[2], NULL, 10);
        seed_count = strtoull(argv[3], NULL, 10);
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(calls),  cmocka_unit_test(calls_on_core), cmocka_unit_test(calls_on_gles),
        cmocka_unit_test(scenes), cmocka_unit_test(sorting),       cmocka_unit_test(assembly),
        cmocka_unit_test(glsl),   cmocka_unit_test(nurbs),         cmocka_unit_test(tess),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
