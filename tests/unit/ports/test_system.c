/* What Linux's C libraries do differently: thread-local storage after dlopen, and large files. */
#include "support/test.h"

#include "util/file.h"
#include "util/thread.h"

#include <GL/gl.h>
#include <dlfcn.h>
#include <link.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef FIXPIPE_PREFIX_GL
#define PREFIX "fixpipe_"
#else
#define PREFIX ""
#endif

/* libfixpipe, and then the drop-ins. */
static const char *const paths[] = {LIBRARIES};

static struct {
    void (*enable)(GLenum);
    GLboolean (*is_enabled)(GLenum);
} gl;
static fp_mutex loading = FP_MUTEX_INITIALIZER;

static void *open_library(const char *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (!library)
        fail_msg("%s", dlerror());
    return library;
}

static void *use_own_context(void *is_own)
{
    fp_lock(&loading);
    const bool was_off = gl.enable && !gl.is_enabled(GL_FOG);
    if (was_off)
        gl.enable(GL_FOG);
    *(bool *)is_own = was_off && gl.is_enabled(GL_FOG);
    fp_unlock(&loading);
    return NULL;
}

static void threads_from_before_and_after_dlopen_have_their_own_contexts(void **state)
{
    (void)state;
    static bool is_own[2];
    pthread_t threads[2];
    fp_lock(&loading);
    assert_int_equal(pthread_create(&threads[0], NULL, use_own_context, &is_own[0]), 0);
    void *library = open_library(paths[0]);
    gl.enable = (void (*)(GLenum))dlsym(library, PREFIX "glEnable");
    gl.is_enabled = (GLboolean(*)(GLenum))dlsym(library, PREFIX "glIsEnabled");
    assert_true(gl.enable && gl.is_enabled);
    gl.enable(GL_FOG);
    assert_int_equal(pthread_create(&threads[1], NULL, use_own_context, &is_own[1]), 0);
    fp_unlock(&loading);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        assert_true(is_own[i]);
    }
    assert_true(gl.is_enabled(GL_FOG));
}

/* The value of an entry in the library's dynamic section; 0 if it has none. */
static uintptr_t dynamic_entry(const struct link_map *map, int tag)
{
    for (const ElfW(Dyn) *entry = map->l_ld; entry->d_tag != DT_NULL; entry++)
        if (entry->d_tag == tag)
            return entry->d_un.d_val;
    return 0;
}

static bool has_static_tls(void *library)
{
    struct link_map *map = NULL;
    assert_int_equal(dlinfo(library, RTLD_DI_LINKMAP, (void *)&map), 0);
#if defined(__aarch64__) && defined(__GLIBC__)
    /* This linker does not set DF_STATIC_TLS, but the relocations tell. glibc has made DT_RELA an address. */
    const Elf64_Rela *relocations = (const Elf64_Rela *)dynamic_entry(map, DT_RELA);
    for (size_t i = 0; i < dynamic_entry(map, DT_RELASZ) / sizeof *relocations; i++)
        if (ELF64_R_TYPE(relocations[i].r_info) == R_AARCH64_TLS_TPREL)
            return true;
#endif
    return (dynamic_entry(map, DT_FLAGS) & DF_STATIC_TLS) != 0;
}

static void every_library_loads_and_glibc_keeps_static_tls(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
#ifdef __GLIBC__
        assert_true(has_static_tls(open_library(paths[i])));
#else
        assert_false(has_static_tls(open_library(paths[i])));
#endif
    }
}

static void a_file_of_4_gib_from_after_2038_is_found(void **state)
{
    (void)state;
    char path[] = "sparse.XXXXXX";
    const int file = mkstemp(path);
    const struct timespec times[2] = {{.tv_sec = 1LL << 32}, {.tv_sec = 1LL << 32}};
    const bool is_made = file >= 0 && ftruncate(file, 1LL << 32) == 0 && futimens(file, times) == 0;
    const fp_file_kind kind = fp_kind_of_file(path);
    close(file);
    unlink(path);
    assert_true(is_made);
    assert_int_equal(kind, FP_REGULAR_FILE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_from_before_and_after_dlopen_have_their_own_contexts),
        cmocka_unit_test(every_library_loads_and_glibc_keeps_static_tls),
        cmocka_unit_test(a_file_of_4_gib_from_after_2038_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
