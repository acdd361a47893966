/* Reads the calls in an apitrace file, which may still be growing. */
#ifndef FP_CLI_COMPARE_TRACE_CALLS_H
#define FP_CLI_COMPARE_TRACE_CALLS_H

#include "cli/compare/trace/chunks.h"

enum { FP_KEPT_ARGUMENTS = 4 };

typedef struct fp_call {
    uint32_t number, next; /* other threads may have started calls between the two */
    int kind;              /* what the classifier made of its name */
    uint64_t thread;
    uint64_t arguments[FP_KEPT_ARGUMENTS], result; /* 0 for what is not a whole number or a pointer */
    uint64_t end;                                  /* of the call, in the unpacked trace */
} fp_call;

typedef struct fp_call_reader fp_call_reader;

/* It leaves the file open. `classify` is called once for each function, and may be NULL. */
fp_call_reader *fp_call_reader_create(int file, int (*classify)(const char *name));
void fp_call_reader_destroy(fp_call_reader *reader);

/* The next call to have returned. After FP_READ_WANTS_MORE it may be asked again. */
fp_read_result fp_read_call(fp_call_reader *reader, fp_call *call);

/* Whether the file goes on, in part of a chunk or of a call, after the last call that was read. */
bool fp_has_unread_bytes(const fp_call_reader *reader);

/* Gets the bytes of each event that is read. For the one that ends the call `left`, they start after its
 * number. */
typedef void fp_event_listener(void *user, const fp_call *left, const char *bytes, size_t length);
void fp_call_reader_listen(fp_call_reader *reader, fp_event_listener *listener, void *user);

#endif
