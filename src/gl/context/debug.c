#include "gl/context/context.h"
#include "gl/enum_list.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { MESSAGE_SIZE = 512 };

void (*fp_on_unknown_enum)(GLenum value);

fp_enum_text fp_spell_enum(GLenum value)
{
#define FP_ENUM_ROW(number, name) {number, name},
    static const struct {
        GLenum value;
        const char *name;
    } names[] = {FP_EACH_ENUM(FP_ENUM_ROW)};
    size_t low = 0;
    for (size_t high = FP_COUNT_OF(names) - 1; low < high;) {
        const size_t middle = (low + high) / 2;
        if (names[middle].value < value)
            low = middle + 1;
        else
            high = middle;
    }
    fp_enum_text spelled;
    const char *name = names[low].value == value ? names[low].name : fp_gl21_enum_name(value);
    if (name) {
        snprintf(spelled.text, sizeof spelled.text, "%s", name);
        return spelled;
    }
    if (fp_on_unknown_enum)
        fp_on_unknown_enum(value);
    snprintf(spelled.text, sizeof spelled.text, "0x%04X", value);
    return spelled;
}

static void report(const fixpipe_context *ctx, const char *call, GLenum error, const char *format,
                   va_list arguments)
{
    if (!ctx->debug_callback && !ctx->prints_messages)
        return;
    char text[MESSAGE_SIZE];
    char message[sizeof text + 128];
    vsnprintf(text, sizeof text, format, arguments);
    if (error == GL_NO_ERROR)
        snprintf(message, sizeof message, "%s: %s", call, text);
    else
        snprintf(message, sizeof message, "%s: %s (%s)", call, text, FP_NAME(error));
    if (ctx->debug_callback)
        ctx->debug_callback(error, message, ctx->debug_user);
    else
        fprintf(stderr, "fixpipe: %s\n", message);
}

void fp_error(fixpipe_context *ctx, GLenum error, const char *format, ...)
{
    if (ctx->error == GL_NO_ERROR)
        ctx->error = error;
    va_list arguments;
    va_start(arguments, format);
    report(ctx, ctx->call, error, format, arguments);
    va_end(arguments);
}

void fp_enum_error(fixpipe_context *ctx, const char *what, GLenum value)
{
    fp_error(ctx, GL_INVALID_ENUM, "%s cannot be %s", what, FP_NAME(value));
}

void fp_choice_error(fixpipe_context *ctx, const char *what, GLenum value, const GLenum *choices,
                     size_t count)
{
    char list[MESSAGE_SIZE] = "";
    while (count > 1 && !fp_has_enum(ctx, choices[count - 1]))
        count--;
    for (size_t i = 0, length = 0; i < count && length < sizeof list; i++) {
        const char *separator = i + 1 < count ? ", " : " or ";
        length += (size_t)snprintf(list + length, sizeof list - length, "%s%s", i ? separator : "",
                                   FP_NAME(choices[i]));
    }
    fp_error(ctx, GL_INVALID_ENUM, "%s is %s, but must be %s", what, FP_NAME(value), list);
}

void fp_memory_error(fixpipe_context *ctx, const char *what)
{
    fp_error(ctx, GL_OUT_OF_MEMORY, "no memory for %s", what);
}

void fp_warn(const char *call, const char *format, ...)
{
    const fixpipe_context *ctx = fixpipe_current_context();
    if (!ctx)
        return;
    va_list arguments;
    va_start(arguments, format);
    report(ctx, call, GL_NO_ERROR, format, arguments);
    va_end(arguments);
}

GLenum fp_get_error(fixpipe_context *ctx)
{
    const GLenum error = ctx->error;
    ctx->error = GL_NO_ERROR;
    return error;
}

void fixpipe_set_debug_callback(fixpipe_debug_callback callback, void *user)
{
    fixpipe_context *ctx = fixpipe_current_context();
    if (!ctx)
        return;
    ctx->debug_callback = callback;
    ctx->debug_user = user;
}
