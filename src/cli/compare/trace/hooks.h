/* What the command and the libraries that it preloads agree on. */
#ifndef FP_CLI_COMPARE_TRACE_HOOKS_H
#define FP_CLI_COMPARE_TRACE_HOOKS_H

#define FP_HOOK_EXPORT __attribute__((visibility("default")))

#define FP_RECORD_HOOK "libfixpipe_record_hook.so"
#define FP_ACCUM_HOOK "libfixpipe_accum_hook.so"

/* Variables: the tracer's file, and the folder in which each process records to PID-TIME.trace. */
#define FP_HOOK_TRACER "FIXPIPE_TRACER"
#define FP_HOOK_FOLDER "FIXPIPE_TRACE_FOLDER"

/* A file that appears in that folder when a process starts to use EGL. */
#define FP_HOOK_EGL_MARK "egl"

#endif
