/* GL errors, and the words that go with them. */
#ifndef FP_GL_CONTEXT_DEBUG_H
#define FP_GL_CONTEXT_DEBUG_H

#include <GL/fixpipe.h>

#define FP_PRINTF(format_at) __attribute__((cold, format(printf, format_at, (format_at) + 1)))

/* Raises an error in the call that is running. The message gives the value and the rule. */
typedef void fp_reporter(fixpipe_context *ctx, GLenum error, const char *format, ...);
FP_PRINTF(3) fp_reporter fp_error;

/* GL_INVALID_ENUM: "`what` cannot be `value`". */
__attribute__((cold)) void fp_enum_error(fixpipe_context *ctx, const char *what, GLenum value);

/* The same, followed by the values that it can be. Those that a context may lack come last. */
__attribute__((cold)) void fp_choice_error(fixpipe_context *ctx, const char *what, GLenum value,
                                           const GLenum *choices, size_t count);
#define FP_CHOICE_ERROR(ctx, what, value, ...)                       \
    fp_choice_error(ctx, what, value, (const GLenum[]){__VA_ARGS__}, \
                    sizeof((const GLenum[]){__VA_ARGS__}) / sizeof(GLenum))

/* GL_OUT_OF_MEMORY: "no memory for `what`". */
__attribute__((cold)) void fp_memory_error(fixpipe_context *ctx, const char *what);

/* A message with no error, for the current context. */
FP_PRINTF(2) void fp_warn(const char *call, const char *format, ...);

typedef struct fp_enum_text {
    char text[56];
} fp_enum_text;
fp_enum_text fp_spell_enum(GLenum value);

/* If set, it gets each value that a message has to spell as a number, whether or not anyone reads the
 * message. So it sees the enums that are refused because fixpipe lacks them. */
extern void (*fp_on_unknown_enum)(GLenum value);

/* An enum's name, or its number; valid to the end of the statement. */
#define FP_NAME(value) (fp_spell_enum(value).text)

#endif
