#include "cli/compare/trace/calls.h"

#include "cli/compare/trace/grammar.h"
#include "cli/output.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DEEPEST_VALUE = 32 };
enum { OF_CALL, OF_ENUM, OF_BITMASK, OF_STRUCT, OF_STACK_FRAME, SIGNATURE_KINDS };

/* A trace defines a signature where its number first appears, and later gives only the number. */
typedef struct signature {
    uint64_t place;
    uint64_t value; /* a call's kind, or a struct's number of members */
} signature;

struct fp_call_reader {
    int file;
    int (*classify)(const char *name);
    fp_event_listener *listener;
    void *user;
    off_t offset;
    fp_text bytes;
    uint64_t dropped; /* before `bytes` */
    size_t at;
    fp_read_result state; /* of the event being read. After a failure every read gives 0, which ends loops */
    bool has_header;
    uint32_t calls;
    fp_call *entered;
    size_t entered_count;
    signature signatures[SIGNATURE_KINDS][MOST_SIGNATURES];
};

static bool is_sound(const fp_call_reader *reader)
{
    return reader->state == FP_READ_DONE;
}

static uint64_t damaged(fp_call_reader *reader)
{
    if (is_sound(reader))
        reader->state = FP_READ_DAMAGED;
    return 0;
}

static bool skip(fp_call_reader *reader, uint64_t count)
{
    if (is_sound(reader) && count > reader->bytes.length - reader->at)
        reader->state = FP_READ_WANTS_MORE;
    if (is_sound(reader))
        reader->at += (size_t)count;
    return is_sound(reader);
}

static unsigned read_byte(fp_call_reader *reader)
{
    return skip(reader, 1) ? (uint8_t)reader->bytes.characters[reader->at - 1] : 0;
}

static uint64_t read_number(fp_call_reader *reader)
{
    uint64_t number = 0;
    for (int shift = 0; shift < 64; shift += 7) {
        const unsigned byte = read_byte(reader);
        number |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return is_sound(reader) ? number : 0;
    }
    return damaged(reader);
}

static size_t skip_string(fp_call_reader *reader)
{
    const uint64_t length = read_number(reader);
    return skip(reader, length) ? (size_t)length : 0;
}

static uint64_t skip_strings(fp_call_reader *reader)
{
    const uint64_t count = read_number(reader);
    for (uint64_t i = 0; i < count && is_sound(reader); i++)
        skip_string(reader);
    return count;
}

/* True if its definition follows. An event that was cut short is read again, so this goes by the place where
 * the number first appeared, not by whether it has been seen. */
static bool find_signature(fp_call_reader *reader, int kind, signature **found)
{
    const uint64_t id = read_number(reader);
    *found = &reader->signatures[kind][id < MOST_SIGNATURES ? id : damaged(reader)];
    if (is_sound(reader) && !(*found)->place)
        (*found)->place = reader->dropped + reader->at;
    return is_sound(reader) && (*found)->place == reader->dropped + reader->at;
}

/* NOLINTBEGIN(misc-no-recursion): values nest, up to DEEPEST_VALUE */
static uint64_t read_value(fp_call_reader *reader, int depth);

static uint64_t skip_values(fp_call_reader *reader, uint64_t count, int depth)
{
    for (; count > 0 && is_sound(reader); count--)
        read_value(reader, depth + 1);
    return 0;
}

static uint64_t read_named_value(fp_call_reader *reader, int kind, int depth)
{
    signature *found = NULL;
    uint64_t names = find_signature(reader, kind, &found) ? read_number(reader) : 0;
    for (; names > 0 && is_sound(reader); names--) {
        skip_string(reader);
        (void)(kind == OF_ENUM ? read_value(reader, depth + 1) : read_number(reader));
    }
    return kind == OF_ENUM ? read_value(reader, depth + 1) : read_number(reader);
}

static uint64_t read_value(fp_call_reader *reader, int depth)
{
    signature *found = NULL;
    if (depth > DEEPEST_VALUE)
        return damaged(reader);
    switch (read_byte(reader)) {
    case NOTHING:
    case NO: return 0;
    case YES: return 1;
    case NEGATIVE: return 0 - read_number(reader);
    case POSITIVE:
    case POINTER: return read_number(reader);
    case FLOAT: skip(reader, sizeof(float)); return 0;
    case DOUBLE: skip(reader, sizeof(double)); return 0;
    case STRING:
    case BLOB: skip_string(reader); return 0;
    case ENUM: return read_named_value(reader, OF_ENUM, depth);
    case BITMASK: return read_named_value(reader, OF_BITMASK, depth);
    case ARRAY: return skip_values(reader, read_number(reader), depth);
    case TWO_FORMS: return skip_values(reader, 2, depth);
    case STRUCT:
        if (find_signature(reader, OF_STRUCT, &found)) {
            skip_string(reader);
            found->value = skip_strings(reader);
        }
        return skip_values(reader, found->value, depth);
    case WIDE_STRING:
        for (uint64_t count = read_number(reader); count > 0 && is_sound(reader); count--)
            read_number(reader);
        return 0;
    default: return damaged(reader);
    }
}
/* NOLINTEND(misc-no-recursion) */

static void skip_backtrace(fp_call_reader *reader)
{
    for (uint64_t count = read_number(reader); count > 0 && is_sound(reader); count--) {
        signature *found = NULL;
        if (find_signature(reader, OF_STACK_FRAME, &found))
            for (unsigned detail; (detail = read_byte(reader)) != END;)
                (void)(detail <= LAST_TEXT_OF_STACK_FRAME ? skip_string(reader) : read_number(reader));
    }
}

static void read_details(fp_call_reader *reader, fp_call *call)
{
    for (unsigned detail; (detail = read_byte(reader)) != END;) {
        const uint64_t index = detail == ARGUMENT ? read_number(reader) : FP_KEPT_ARGUMENTS;
        if (index < FP_KEPT_ARGUMENTS)
            call->arguments[index] = read_value(reader, 0);
        else if (detail == ARGUMENT)
            read_value(reader, 0);
        else if (detail == RESULT)
            call->result = read_value(reader, 0);
        else if (detail == BACKTRACE)
            skip_backtrace(reader);
        else
            (void)(detail == FLAGS ? read_number(reader) : damaged(reader));
    }
}

static void announce(const fp_call_reader *reader, const fp_call *left, size_t start)
{
    if (reader->listener && is_sound(reader))
        reader->listener(reader->user, left, reader->bytes.characters + start, reader->at - start);
}

static void read_header(fp_call_reader *reader)
{
    const uint64_t version = read_number(reader);
    if (version < OLDEST_VERSION || version > VERSION_WITH_PROPERTIES)
        damaged(reader);
    if (version == VERSION_WITH_PROPERTIES) {
        read_number(reader);
        while (skip_string(reader) > 0)
            skip_string(reader);
    }
    reader->has_header = is_sound(reader);
}

static void read_enter(fp_call_reader *reader)
{
    fp_call call = {.number = reader->calls, .thread = read_number(reader)};
    signature *function = NULL;
    if (find_signature(reader, OF_CALL, &function)) {
        char name[128];
        const size_t length = skip_string(reader);
        snprintf(name, sizeof name, "%.*s", (int)(length < sizeof name ? length : sizeof name - 1),
                 reader->bytes.characters + reader->at - length);
        function->value = reader->classify ? (uint64_t)reader->classify(name) : 0;
        skip_strings(reader);
    }
    call.kind = (int)function->value;
    read_details(reader, &call);
    if (!is_sound(reader))
        return;
    reader->calls++;
    reader->entered = fp_grown(reader->entered, reader->entered_count, sizeof call);
    reader->entered[reader->entered_count++] = call;
}

static bool read_leave(fp_call_reader *reader, fp_call *call)
{
    const uint64_t number = read_number(reader);
    const size_t details = reader->at;
    size_t i = reader->entered_count;
    while (i > 0 && reader->entered[i - 1].number != number)
        i--;
    *call = i > 0 ? reader->entered[i - 1] : (fp_call){0};
    read_details(reader, call);
    if (!is_sound(reader) || i == 0)
        return false;
    reader->entered[i - 1] = reader->entered[--reader->entered_count];
    call->end = reader->dropped + reader->at;
    call->next = reader->calls;
    announce(reader, call, details);
    return true;
}

/* True if it ends a call. */
static bool read_event(fp_call_reader *reader, fp_call *call)
{
    const size_t start = reader->at;
    if (reader->has_header) {
        const unsigned event = read_byte(reader);
        if (event != ENTER)
            return event == LEAVE ? read_leave(reader, call) : damaged(reader);
        read_enter(reader);
    } else {
        read_header(reader);
    }
    announce(reader, NULL, start);
    return false;
}

fp_read_result fp_read_call(fp_call_reader *reader, fp_call *call)
{
    while (reader->state != FP_READ_DAMAGED) {
        const size_t start = reader->at;
        reader->state = reader->at < reader->bytes.length ? FP_READ_DONE : FP_READ_WANTS_MORE;
        if (is_sound(reader) && read_event(reader, call))
            return FP_READ_DONE;
        if (reader->state != FP_READ_WANTS_MORE)
            continue;
        reader->bytes.length -= start;
        reader->dropped += start;
        reader->at = 0;
        if (start > 0)
            memmove(reader->bytes.characters, reader->bytes.characters + start, reader->bytes.length);
        reader->state = fp_read_chunk(reader->file, &reader->offset, &reader->bytes);
        if (!is_sound(reader))
            break;
    }
    return reader->state;
}

bool fp_has_unread_bytes(const fp_call_reader *reader)
{
    return reader->at < reader->bytes.length || lseek(reader->file, 0, SEEK_END) > reader->offset;
}

fp_call_reader *fp_call_reader_create(int file, int (*classify)(const char *name))
{
    fp_call_reader *reader = fp_zeroed(1, sizeof *reader);
    reader->file = file;
    reader->classify = classify;
    return reader;
}

void fp_call_reader_listen(fp_call_reader *reader, fp_event_listener *listener, void *user)
{
    reader->listener = listener;
    reader->user = user;
}

void fp_call_reader_destroy(fp_call_reader *reader)
{
    if (!reader)
        return;
    free(reader->bytes.characters);
    free(reader->entered);
    free(reader);
}
