#include "dropin/x11/xlib.h"

#include <GL/glxproto.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

struct fp_xlib fp_xlib;

/* Xlib has one error handler for the whole process. */
static pthread_mutex_t trap_lock = PTHREAD_MUTEX_INITIALIZER;
static Display *trapped_display;
static XErrorHandler program_handler;

#define EACH_INTERNAL(X) X(_XAllocID) X(_XEatDataWords) X(_XError) X(_XGetRequest) X(_XRead) X(_XReply)
static struct {
    EACH_INTERNAL(FP_XLIB_POINTER) // NOLINT(bugprone-reserved-identifier): Xlib's names
} internal;

static bool is_whole;

static void load_xlib(void)
{
    void *library = dlopen("libX11.so.6", RTLD_LAZY);
    is_whole = library != NULL;
#define FP_LOAD(name) is_whole = is_whole && (fp_xlib.name = dlsym(library, #name)) != NULL;
#define LOAD_INTERNAL(name) is_whole = is_whole && (internal.name = dlsym(library, #name)) != NULL;
    FP_EACH_XLIB_FUNCTION(FP_LOAD)
    EACH_INTERNAL(LOAD_INTERNAL)
}

bool fp_load_xlib(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_xlib);
    return is_whole;
}

/* Every connection has Xlib's allocator of IDs. Some platforms' displays are small numbers, not addresses. */
bool fp_is_x_display(const void *native)
{
    const uintptr_t member = (uintptr_t)native + offsetof(Display, resource_alloc);
    const uintptr_t page = member - member % (uintptr_t)sysconf(_SC_PAGESIZE);
    unsigned char is_resident;
    return member % sizeof(void *) == 0 && mincore((void *)page, 1, &is_resident) == 0 && fp_load_xlib() &&
           ((const Display *)native)->resource_alloc == internal._XAllocID;
}

static int trap(Display *display, XErrorEvent *event)
{
    return display == trapped_display ? 0 : program_handler(display, event);
}

void fp_trap_x_errors(Display *display)
{
    fp_xlib.XSync(display, False);
    pthread_mutex_lock(&trap_lock);
    trapped_display = display;
    program_handler = fp_xlib.XSetErrorHandler(trap);
}

void fp_untrap_x_errors(void)
{
    fp_xlib.XSync(trapped_display, False);
    fp_xlib.XSetErrorHandler(program_handler);
    pthread_mutex_unlock(&trap_lock);
}

XExtCodes fp_glx_codes(Display *display)
{
    XExtCodes codes = {0};
    if (fp_xlib.XQueryExtension(display, "GLX", &codes.major_opcode, &codes.first_event, &codes.first_error))
        return codes;
    return (XExtCodes){.major_opcode = 255,
                       .first_event = 128 - __GLX_NUMBER_EVENTS,
                       .first_error = 256 - __GLX_NUMBER_ERRORS};
}

void fp_raise_x_error(Display *display, int request, int code, bool is_of_glx)
{
    if (!display)
        return;
    const XExtCodes codes = fp_glx_codes(display);
    LockDisplay(display);
    internal._XError(display, &(xError){.type = X_Error,
                                        .errorCode = is_of_glx ? codes.first_error + code : code,
                                        .sequenceNumber = display->request,
                                        .minorCode = request,
                                        .majorCode = codes.major_opcode});
    UnlockDisplay(display);
}

static char *read_string(Display *display, size_t words)
{
    char *text = calloc(words + 1, 4);
    if (text)
        internal._XRead(display, text, (long)words * 4);
    else
        internal._XEatDataWords(display, words);
    return text;
}

char *fp_query_server_string(Display *display, int screen, int name)
{
    int opcode, first_event, first_error;
    if (!fp_xlib.XQueryExtension(display, "GLX", &opcode, &first_event, &first_error))
        return NULL;
    fp_trap_x_errors(display);
    LockDisplay(display);
    xGLXQueryServerStringReq *request = internal._XGetRequest(display, opcode, sz_xGLXQueryServerStringReq);
    request->glxCode = X_GLXQueryServerString;
    request->screen = screen;
    request->name = name;
    xReply reply;
    char *text =
        internal._XReply(display, &reply, 0, False) ? read_string(display, reply.generic.length) : NULL;
    UnlockDisplay(display);
    fp_untrap_x_errors();
    return text;
}
