#include "dropin/explain/python.h"

#include "dropin/explain/record.h"

#include <dlfcn.h>
#include <link.h>
#include <pthread.h>
#include <string.h>

/* Python 3.10's stable ABI. Objects are opaque. */
#define EACH_FUNCTION(X)                                            \
    X(void *, PyGILState_GetThisThreadState, (void))                \
    X(int, PyGILState_Ensure, (void))                               \
    X(void, PyGILState_Release, (int))                              \
    X(int, PyGC_Disable, (void))                                    \
    X(int, PyGC_Enable, (void))                                     \
    X(void *, PyThreadState_GetFrame, (void *))                     \
    X(void *, PyFrame_GetBack, (void *))                            \
    X(void *, PyFrame_GetCode, (void *))                            \
    X(int, PyFrame_GetLineNumber, (void *))                         \
    X(void *, PyObject_GetAttrString, (void *, const char *))       \
    X(const char *, PyUnicode_AsUTF8AndSize, (void *, ptrdiff_t *)) \
    X(void, PyErr_Clear, (void))                                    \
    X(void, Py_DecRef, (void *))

#define DECLARE(type, name, parameters) type(*name) parameters; /* NOLINT(bugprone-macro-parentheses) */
static struct {
    EACH_FUNCTION(DECLARE)
    bool is_there;
} python;

static void find_python(void)
{
#define LOOK_UP(type, name, parameters)                  \
    *(void **)&python.name = dlsym(RTLD_DEFAULT, #name); \
    python.is_there &= python.name != NULL;
    python.is_there = true;
    EACH_FUNCTION(LOOK_UP)
}

typedef struct search {
    void *const *addresses;
    int first; /* the first that is in a foreign function interface, so far */
} search;

static int find_interface(struct dl_phdr_info *module, size_t size, void *user)
{
    (void)size;
    search *found = user;
    const char *name = module->dlpi_name;
    if (!strstr(name, "/libffi") && !strstr(name, "/_ctypes.") && !strstr(name, "/_cffi_backend."))
        return 0;
    for (const ElfW(Phdr) *segment = module->dlpi_phdr; segment < module->dlpi_phdr + module->dlpi_phnum;
         segment++)
        for (int i = 0; i < found->first && segment->p_type == PT_LOAD; i++)
            if ((uintptr_t)found->addresses[i] - module->dlpi_addr - segment->p_vaddr < segment->p_memsz)
                found->first = i;
    return 0;
}

static void add_attribute(fp_text *text, void *code, const char *name)
{
    void *value = python.PyObject_GetAttrString(code, name);
    const char *characters = value ? python.PyUnicode_AsUTF8AndSize(value, NULL) : NULL;
    if (!characters)
        python.PyErr_Clear();
    fp_text_add(text, "%s%c", characters ? characters : "?", 0);
    python.Py_DecRef(value);
}

static void add_frames(fp_text *text, void *thread)
{
    void *frame = python.PyThreadState_GetFrame(thread);
    for (int i = 0; frame && i < FP_LOGGED_FRAMES; i++) {
        void *code = python.PyFrame_GetCode(frame), *caller = python.PyFrame_GetBack(frame);
        fp_text_add(text, "%c%d%c", FP_LINE_MARK, python.PyFrame_GetLineNumber(frame), 0);
        add_attribute(text, code, "co_name");
        add_attribute(text, code, "co_filename");
        python.Py_DecRef(code);
        python.Py_DecRef(frame);
        frame = caller;
    }
    python.Py_DecRef(frame);
}

int fp_describe_python_stack(fp_text *text, void *const *addresses, int count)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_python);
    void *thread = python.is_there ? python.PyGILState_GetThisThreadState() : NULL;
    search found = {addresses, count};
    if (thread)
        dl_iterate_phdr(find_interface, &found);
    if (found.first == count)
        return count;
    const int lock = python.PyGILState_Ensure();
    /* A collection could run a finaliser that calls GL, in the middle of this call. */
    const bool collects = python.PyGC_Disable();
    add_frames(text, thread);
    if (collects)
        python.PyGC_Enable();
    python.PyGILState_Release(lock);
    return text->length ? found.first : count;
}
