#include "cli/compare/trace/write.h"

#include "cli/compare/trace/grammar.h"
#include "cli/compare/trace/interrupt.h"

#include <stdlib.h>
#include <string.h>

enum { CHUNK_BYTES = 1 << 20 };

typedef struct writer {
    FILE *stream;
    const fp_outline *outline;
    fp_text bytes;
} writer;

static void add_number(writer *self, uint64_t number)
{
    do {
        const char byte = (char)((number & 0x7F) | (number > 0x7F ? 0x80 : 0));
        fp_text_append(&self->bytes, &byte, 1);
    } while (number >>= 7);
}

static void add_numbers(writer *self, const uint64_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        add_number(self, numbers[i]);
}

/* Its arguments are pointers, and it returns 1. It gets a signature that no traced function has. */
static void add_call(writer *self, const char *name, const fp_call *call, size_t arguments, size_t serial)
{
    add_numbers(self, (const uint64_t[]){ENTER, call->thread, MOST_SIGNATURES + serial, strlen(name)}, 4);
    fp_text_add(&self->bytes, "%s", name);
    add_number(self, arguments);
    for (size_t i = 0; i < arguments; i++)
        add_numbers(self, (const uint64_t[]){1, 'a' + i}, 2);
    for (size_t i = 0; i < arguments; i++)
        add_numbers(self, (const uint64_t[]){ARGUMENT, i, POINTER, call->arguments[i]}, 4);
    add_numbers(self, (const uint64_t[]){END, LEAVE, call->number, RESULT, POINTER, 1, END}, 7);
}

static void write_chunks(writer *self)
{
    for (size_t done = 0; done < self->bytes.length; done += CHUNK_BYTES) {
        const size_t rest = self->bytes.length - done;
        fp_write_chunk(self->stream, self->bytes.characters + done, rest < CHUNK_BYTES ? rest : CHUNK_BYTES);
    }
    self->bytes.length = 0;
}

static bool finish(writer *self)
{
    write_chunks(self);
    free(self->bytes.characters);
    return !self->bytes.failed && !ferror(self->stream);
}

bool fp_write_context_trace(FILE *stream)
{
    writer self = {.stream = stream};
    fputs(FP_TRACE_MAGIC, stream);
    add_number(&self, OLDEST_VERSION);
    add_call(&self, "glXCreateContext", &(fp_call){.arguments = {1, 1, 0, 1}}, 4, 0);
    add_call(&self, "glXMakeCurrent", &(fp_call){.number = FP_CONTEXT_TRACE_CALL, .arguments = {1, 1, 1}}, 3,
             1);
    return finish(&self);
}

uint32_t fp_replayed_number(const fp_outline *outline, uint32_t call)
{
    uint32_t added = 0;
    while (added < outline->resize_count && outline->resizes[added].next_call <= call)
        added++;
    return call + added;
}

static void copy_event(void *user, const fp_call *left, const char *bytes, size_t length)
{
    writer *self = user;
    if (left)
        add_numbers(self, (const uint64_t[]){LEAVE, fp_replayed_number(self->outline, left->number)}, 2);
    fp_text_append(&self->bytes, bytes, length);
    if (self->bytes.length >= CHUNK_BYTES)
        write_chunks(self);
}

bool fp_write_replay_trace(const fp_outline *outline, FILE *stream)
{
    writer self = {.stream = stream, .outline = outline};
    fp_call_reader *reader = fp_call_reader_create(outline->file, NULL);
    fp_call_reader_listen(reader, copy_event, &self);
    fputs(FP_TRACE_MAGIC, stream);
    const uint64_t end = outline->frames[outline->frame_count - 1].end;
    fp_call call = {0};
    for (uint32_t added = 0;
         call.end < end && !fp_is_interrupted() && fp_read_call(reader, &call) == FP_READ_DONE;) {
        const fp_trace_resize *resize = added < outline->resize_count ? &outline->resizes[added] : NULL;
        if (!resize || resize->call != call.number)
            continue;
        const fp_call swap = {.number = resize->next_call + added,
                              .thread = call.thread,
                              .arguments = {resize->drawable, resize->drawable}};
        add_call(&self, resize->swap, &swap, 2, added++);
    }
    fp_call_reader_destroy(reader);
    return finish(&self) && call.end >= end;
}
