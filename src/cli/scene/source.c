/* Turns a file's bytes into UTF-8 with \n line ends. */
#include "cli/scene/scene.h"
#include "util/file.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A };

typedef struct encoding {
    size_t unit;
    bool big_endian;
} encoding;

static bool refuse(fp_scene_error *error, const char *message)
{
    *error = (fp_scene_error){0};
    snprintf(error->message, sizeof error->message, "%s", message);
    return false;
}

static bool refuse_size(fp_scene_error *error)
{
    *error = (fp_scene_error){.position = {1, 1}};
    snprintf(error->message, sizeof error->message, "the scene is too large: the size limit is %d MiB",
             FP_SCENE_MAX_FILE_BYTES >> 20);
    return false;
}

static uint32_t unit_at(const unsigned char *bytes, encoding form)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < form.unit; i++)
        unit = unit << 8 | bytes[form.big_endian ? i : form.unit - 1 - i];
    return unit;
}

/* A scene starts with a byte-order mark or with an ASCII character, so its first unit tells. */
static encoding detect(const unsigned char *bytes, size_t size)
{
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        uint32_t first = size >= wide[i].unit ? unit_at(bytes, wide[i]) : 0;
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
            return wide[i];
    }
    return (encoding){1, false};
}

static char *put_utf8(char *out, uint32_t code)
{
    /* Characters beyond 16 bits mean something only in comments: any one character can stand in. */
    if (code >= 0xDC00 && code <= 0xDFFF)
        return out;
    if (code > 0xFFFF || (code >= 0xD800 && code < 0xDC00))
        code = 0xFFFD;
    if (code >= 0x800) {
        *out++ = (char)(0xE0 | code >> 12);
        *out++ = (char)(0x80 | (code >> 6 & 0x3F));
    } else {
        *out++ = (char)(0xC0 | code >> 6);
    }
    *out++ = (char)(0x80 | (code & 0x3F));
    return out;
}

bool fp_scene_decode(const void *bytes, size_t size, fp_scene *scene, fp_scene_error *error)
{
    if (size > FP_SCENE_MAX_FILE_BYTES)
        return refuse_size(error);
    const unsigned char *in = bytes;
    const encoding form = detect(in, size);
    char *text = malloc(size / 2 * 3 + 4);
    if (!text)
        return refuse(error, "out of memory");

    char *out = text;
    uint32_t previous = 0;
    for (size_t at = 0; at + form.unit <= size; at += form.unit) {
        const uint32_t unit = unit_at(in + at, form);
        if (unit >= 0x80 && form.unit > 1)
            out = put_utf8(out, unit);
        else if (unit != '\n' || previous != '\r')
            *out++ = (char)(unit == '\r' ? '\n' : unit);
        previous = unit;
    }
    if (previous == DOS_END_OF_FILE)
        out--;
    /* Half a character is left for the lexer to report where it is. */
    if (size % form.unit != 0 && in[size - 1] != '\n')
        out = put_utf8(out, 0xFFFD);
    *out = '\0';
    *scene = (fp_scene){text, (size_t)(out - text)};
    return true;
}

static bool read_stream(FILE *file, fp_scene *scene, fp_scene_error *error)
{
    struct stat status;
    if (fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_size > FP_SCENE_MAX_FILE_BYTES)
        return refuse_size(error);
    char *bytes = malloc(FP_SCENE_MAX_FILE_BYTES + 1);
    if (!bytes)
        return refuse(error, "out of memory");
    const size_t size = fread(bytes, 1, FP_SCENE_MAX_FILE_BYTES + 1, file);
    const bool done =
        ferror(file) ? refuse(error, strerror(errno)) : fp_scene_decode(bytes, size, scene, error);
    free(bytes);
    return done;
}

bool fp_scene_read(const char *path, fp_scene *scene, fp_scene_error *error)
{
    if (strcmp(path, "-") == 0)
        return read_stream(stdin, scene, error);
    FILE *file = fp_open_file(path, FP_FILE_READ);
    if (!file)
        return refuse(error, strerror(errno));
    const bool done = read_stream(file, scene, error);
    fclose(file);
    return done;
}

void fp_scene_free(fp_scene *scene)
{
    free(scene->text);
    *scene = (fp_scene){0};
}
