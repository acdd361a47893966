#include "glut/notice.h"

#include <GL/freeglut.h>
#include <stdio.h>

typedef struct listener {
    void (*plain)(const char *, va_list);
    void (*with_data)(const char *, va_list, void *);
    void *data;
} listener;

static listener on_warning, on_error;

static void tell(const listener *to, const char *format, va_list arguments)
{
    if (to->plain) {
        to->plain(format, arguments);
    } else if (to->with_data) {
        to->with_data(format, arguments, to->data);
    } else {
        char line[256];
        vsnprintf(line, sizeof line, format, arguments);
        fprintf(stderr, "GLUT: %s\n", line);
    }
}

void fp_glut_warn(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(&on_warning, format, arguments);
    va_end(arguments);
}

void fp_glut_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(&on_error, format, arguments);
    va_end(arguments);
}

void glutInitWarningFunc(void (*callback)(const char *, va_list))
{
    on_warning = (listener){.plain = callback};
}

void glutInitErrorFunc(void (*callback)(const char *, va_list))
{
    on_error = (listener){.plain = callback};
}

void glutInitWarningFuncUcall(void (*callback)(const char *, va_list, void *), void *user_data)
{
    on_warning = (listener){.with_data = callback, .data = user_data};
}

void glutInitErrorFuncUcall(void (*callback)(const char *, va_list, void *), void *user_data)
{
    on_error = (listener){.with_data = callback, .data = user_data};
}
