#include "cli/compare/trace/chunks.h"

#include "cli/output.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* apitrace writes chunks of 1 MiB. */
enum { MAGIC_BYTES = 2, LENGTH_BYTES = 4, LARGEST_CHUNK = 1 << 26 };
enum { LITERAL, NEAR_COPY, COPY, FAR_COPY, LONGEST_SHORT_LITERAL = 60 };

static size_t little_endian(const uint8_t *bytes, size_t count)
{
    size_t value = 0;
    while (count-- > 0)
        value = value << 8 | bytes[count];
    return value;
}

/* After its tag, a long literal has its length, and a copy its distance. */
static size_t operand_bytes_of(unsigned kind, size_t length)
{
    if (kind == LITERAL)
        return length > LONGEST_SHORT_LITERAL ? length - LONGEST_SHORT_LITERAL : 0;
    return kind == FAR_COPY ? 4 : kind;
}

static bool expand(const uint8_t *in, const uint8_t *end, uint8_t *out, size_t size)
{
    size_t used = 0;
    while (in < end) {
        const unsigned tag = *in++;
        const unsigned kind = tag & 3;
        size_t length = (tag >> 2) + 1;
        const size_t operand_bytes = operand_bytes_of(kind, length);
        if (operand_bytes > (size_t)(end - in))
            return false;
        size_t operand = little_endian(in, operand_bytes);
        in += operand_bytes;
        if (kind == LITERAL) {
            length = operand_bytes ? operand + 1 : length;
            if (length > (size_t)(end - in) || length > size - used)
                return false;
            memcpy(out + used, in, length);
            in += length;
            used += length;
            continue;
        }
        if (kind == NEAR_COPY) {
            length = (tag >> 2 & 7) + 4;
            operand |= tag >> 5 << 8;
        }
        if (operand == 0 || operand > used || length > size - used)
            return false;
        /* A copy may overlap its own output. */
        for (; length > 0; length--, used++)
            out[used] = out[used - operand];
    }
    return used == size;
}

static bool unpack(const uint8_t *in, const uint8_t *end, fp_text *bytes)
{
    size_t size = 0;
    for (int shift = 0, has_more = 1; has_more; shift += 7) {
        if (in == end || shift > 21)
            return false;
        size |= (size_t)(*in & 0x7F) << shift;
        has_more = *in++ & 0x80;
    }
    if (size > LARGEST_CHUNK)
        return false;
    uint8_t *out = fp_zeroed(size, 1);
    const bool is_whole = expand(in, end, out, size);
    if (is_whole)
        fp_text_append(bytes, (const char *)out, size);
    free(out);
    return is_whole && !bytes->failed;
}

fp_read_result fp_read_chunk(int file, off_t *offset, fp_text *bytes)
{
    const off_t start = *offset ? *offset : MAGIC_BYTES;
    uint8_t head[LENGTH_BYTES];
    if (pread(file, head, LENGTH_BYTES, start) != LENGTH_BYTES)
        return FP_READ_WANTS_MORE;
    const size_t length = little_endian(head, LENGTH_BYTES);
    if (length > LARGEST_CHUNK)
        return FP_READ_DAMAGED;
    uint8_t *packed = fp_zeroed(length, 1);
    fp_read_result result = FP_READ_WANTS_MORE;
    if (pread(file, packed, length, start + LENGTH_BYTES) == (ssize_t)length)
        result = unpack(packed, packed + length, bytes) ? FP_READ_DONE : FP_READ_DAMAGED;
    free(packed);
    if (result == FP_READ_DONE)
        *offset = start + LENGTH_BYTES + (off_t)length;
    return result;
}

static void put_length(FILE *stream, size_t length)
{
    for (int i = 0; i < LENGTH_BYTES; i++)
        fputc((int)(length >> 8 * i & 0xFF), stream);
}

void fp_write_chunk(FILE *stream, const void *bytes, size_t length)
{
    uint8_t head[8];
    size_t used = 0;
    for (size_t rest = length; rest > 0; rest >>= 7)
        head[used++] = (rest & 0x7F) | (rest > 0x7F ? 0x80 : 0);
    head[used++] = (LONGEST_SHORT_LITERAL - 1 + LENGTH_BYTES) << 2 | LITERAL;
    put_length(stream, used + LENGTH_BYTES + length);
    fwrite(head, 1, used, stream);
    put_length(stream, length - 1);
    fwrite(bytes, 1, length, stream);
}

static bool copy_packed(int file, off_t start, off_t end, FILE *stream)
{
    const size_t length = (size_t)(end - start);
    char *packed = fp_zeroed(length, 1);
    const bool is_copied =
        pread(file, packed, length, start) == (ssize_t)length && fwrite(packed, 1, length, stream) == length;
    free(packed);
    return is_copied;
}

bool fp_copy_chunks(int file, uint64_t length, FILE *stream)
{
    fp_text bytes = {0};
    fputs(FP_TRACE_MAGIC, stream);
    for (off_t start = MAGIC_BYTES, end = start; length > 0; start = end) {
        bytes.length = 0;
        if (fp_read_chunk(file, &end, &bytes) != FP_READ_DONE)
            break;
        if (bytes.length > length)
            fp_write_chunk(stream, bytes.characters, bytes.length = (size_t)length);
        else if (!copy_packed(file, start, end, stream))
            break;
        length -= bytes.length;
    }
    free(bytes.characters);
    return length == 0;
}
