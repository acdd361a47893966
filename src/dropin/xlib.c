#include "dropin/xlib.h"

#include <X11/Xlibint.h>
#include <dlfcn.h>
#include <pthread.h>

struct fp_xlib fp_xlib;

/* Xlib has one error handler for the whole process. */
static pthread_mutex_t trap_lock = PTHREAD_MUTEX_INITIALIZER;
static Display *trapped_display;
static XErrorHandler program_handler;

static __typeof__(_XError) *deliver_error;

bool fp_load_xlib(void)
{
    void *library = dlopen("libX11.so.6", RTLD_LAZY);
    bool is_whole = library && (deliver_error = dlsym(library, "_XError")) != NULL;
#define FP_LOAD(name) is_whole = is_whole && (fp_xlib.name = dlsym(library, #name)) != NULL;
    FP_EACH_XLIB_FUNCTION(FP_LOAD)
    return is_whole;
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

void fp_raise_x_error(Display *display, int request, int code, bool is_of_glx)
{
    int opcode, first_event, first_error;
    if (!fp_xlib.XQueryExtension(display, "GLX", &opcode, &first_event, &first_error))
        return;
    LockDisplay(display);
    deliver_error(display, &(xError){.type = X_Error,
                                     .errorCode = is_of_glx ? first_error + code : code,
                                     .sequenceNumber = display->request,
                                     .minorCode = request,
                                     .majorCode = opcode});
    UnlockDisplay(display);
}
