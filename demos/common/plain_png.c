#include "plain_png.h"

#include <stdint.h>
#include <stdio.h>

typedef struct writer {
    FILE *file;
    uint32_t crc, adler[2];
} writer;

static void put(writer *out, uint32_t value, int bytes)
{
    while (bytes--) {
        const uint8_t byte = (uint8_t)(value >> 8 * bytes);
        putc(byte, out->file);
        out->crc ^= byte;
        for (int bit = 0; bit < 8; bit++)
            out->crc = out->crc >> 1 ^ (out->crc & 1 ? 0xEDB88320 : 0);
    }
}

static void put_sample(writer *out, uint8_t sample)
{
    put(out, sample, 1);
    out->adler[0] = (out->adler[0] + sample) % 65521;
    out->adler[1] = (out->adler[1] + out->adler[0]) % 65521;
}

static void begin_chunk(writer *out, const char name[4], uint32_t size)
{
    put(out, size, 4);
    out->crc = UINT32_MAX;
    for (int i = 0; i < 4; i++)
        put(out, (uint8_t)name[i], 1);
}

static void end_chunk(writer *out)
{
    put(out, ~out->crc, 4);
}

bool demo_write_plain_png(const char *path, int width, int height, const unsigned char *pixels, int step)
{
    writer out = {.file = fopen(path, "wb"), .adler = {1, 0}};
    if (!out.file)
        return false;
    fputs("\x89PNG\r\n\x1A\n", out.file);
    begin_chunk(&out, "IHDR", 13);
    put(&out, width, 4);
    put(&out, height, 4);
    put(&out, 0x0802, 2); /* 8 bits each of RGB */
    put(&out, 0, 3);
    end_chunk(&out);

    /* A zlib stream with one stored block for each row. */
    const uint32_t row_size = 1 + 3 * width;
    const uint32_t swapped_size = (row_size & 0xFF) << 8 | row_size >> 8;
    begin_chunk(&out, "IDAT", 2 + height * (5 + row_size) + 4);
    put(&out, 0x7801, 2);
    for (int y = height - 1; y >= 0; y--) {
        put(&out, y == 0, 1);
        put(&out, swapped_size, 2);
        put(&out, ~swapped_size, 2);
        put_sample(&out, 0); /* no filter */
        for (int i = 0; i < 3 * width; i++)
            put_sample(&out, pixels[((size_t)y * width + i / 3) * step + i % 3]);
    }
    put(&out, out.adler[1] << 16 | out.adler[0], 4);
    end_chunk(&out);
    begin_chunk(&out, "IEND", 0);
    end_chunk(&out);
    const bool is_whole = !ferror(out.file);
    return fclose(out.file) == 0 && is_whole;
}
