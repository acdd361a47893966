/* fixpipe.dll on a WGL context, and what src/util does in its own way on Windows. */
#include "window.h"

#include "support/test.h"

#include <GL/fixpipe.h>
#include <errno.h>
#include <stdio.h>

static void wgls_loader_is_enough(void **state)
{
    (void)state;
    assert_false(fixpipe_attach(wglGetProcAddress));
    assert_contains(fixpipe_host_error(), "context");

    HDC dc = open_window(0, 16, 16, PFD_DOUBLEBUFFER);
    HGLRC context = create_core_context(dc);
    assert_true(wglMakeCurrent(dc, context));
    assert_true(fixpipe_attach(wglGetProcAddress));
    assert_contains((const char *)glGetString(GL_RENDERER), "fixpipe on");
    glColor3ub(10, 200, 30);
    glRectf(-1, -1, 1, 1);
    /* The mixed loader finds GL 1.1 too, and the host has the pixel. */
    GLubyte pixel[4];
    ((__typeof__(glReadPixels) *)fixpipe_get_mixed_proc_address("glReadPixels"))(8, 8, 1, 1, GL_RGBA,
                                                                                 GL_UNSIGNED_BYTE, pixel);
    assert_memory_equal(pixel, ((GLubyte[]){10, 200, 30, 255}), 4);
    assert_null(fixpipe_get_mixed_proc_address("glNoSuchFunction"));
    fixpipe_detach();
    wglDeleteContext(context);
    close_window(dc);
}

static int save_figure(const char *path)
{
    assert_true(fixpipe_begin_svg(&(fixpipe_svg_options){.width = 8, .height = 8}));
    glRectf(-1, -1, 1, 1);
    return fixpipe_end_svg(path);
}

static long size_of(const wchar_t *path)
{
    WIN32_FILE_ATTRIBUTE_DATA about;
    return GetFileAttributesExW(path, GetFileExInfoStandard, &about) ? (long)about.nFileSizeLow : -1;
}

static void paths_are_utf8(void **state)
{
    (void)state;
    const wchar_t *folder = L"\u56F3", *file = L"\u56F3\\\u0444\U0001F600.svg";
    CreateDirectoryW(folder, NULL);
    SetFileAttributesW(file, FILE_ATTRIBUTE_NORMAL);
    assert_int_equal(fclose(_wfopen(file, L"w")), 0);
    assert_true(save_figure(u8"\u56F3\\\u0444\U0001F600.svg"));
    assert_true(size_of(file) > 100);
    assert_true(DeleteFileW(file));
    assert_true(save_figure(u8"\u56F3/\u0444\U0001F600.svg"));
    assert_true(DeleteFileW(file));
    /* No temporary file is left. */
    assert_true(RemoveDirectoryW(folder));
}

static void a_failure_to_write_has_its_cause(void **state)
{
    (void)state;
    assert_true(save_figure("NUL"));
    assert_false(save_figure("no such folder\\a.svg"));
    assert_int_equal(errno, ENOENT);
    assert_false(save_figure("\xFF.svg"));
    assert_int_equal(errno, EILSEQ);
    assert_false(save_figure("."));
    assert_int_equal(errno, EACCES);
}

static DWORD WINAPI take_context(void *context)
{
    return (DWORD)fixpipe_make_current(context);
}

static void a_thread_releases_its_context_when_it_ends(void **state)
{
    (void)state;
    fixpipe_context *own = fixpipe_current_context(), *context = fixpipe_create_context(NULL);
    HANDLE thread = CreateThread(NULL, 0, take_context, context, 0, NULL);
    DWORD has_taken = 0;
    WaitForSingleObject(thread, INFINITE);
    assert_true(GetExitCodeThread(thread, &has_taken) && has_taken);
    assert_ptr_equal(fixpipe_current_context(), own);
    assert_true(fixpipe_make_current(context));
    fixpipe_destroy_context(context);
}

static void the_clock_counts_seconds(void **state)
{
    (void)state;
    fixpipe_stats stats;
    const ULONGLONG start = GetTickCount64();
    fixpipe_take_stats(&stats);
    Sleep(20);
    fixpipe_take_stats(&stats);
    assert_true(stats.seconds > 0.01 && stats.seconds < (double)(GetTickCount64() - start) / 1000 + 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wgls_loader_is_enough),
        cmocka_unit_test(paths_are_utf8),
        cmocka_unit_test(a_failure_to_write_has_its_cause),
        cmocka_unit_test(a_thread_releases_its_context_when_it_ends),
        cmocka_unit_test(the_clock_counts_seconds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
