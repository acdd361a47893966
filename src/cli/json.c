#include "cli/json.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void start_value(fp_json *json, const char *key)
{
    if (json->depth > 0)
        printf("%s\n%*s", json->needs_comma ? "," : "", 2 * json->depth, "");
    if (key)
        printf("\"%s\": ", key);
    json->needs_comma = true;
}

void fp_json_open(fp_json *json, const char *key, char bracket)
{
    start_value(json, key);
    putchar(bracket);
    *json = (fp_json){json->depth + 1, false};
}

void fp_json_close(fp_json *json, char bracket)
{
    if (json->needs_comma)
        printf("\n%*s", 2 * (json->depth - 1), "");
    *json = (fp_json){json->depth - 1, true};
    printf("%c%s", bracket, json->depth == 0 ? "\n" : "");
}

/* 0 unless a well-formed character of two to four bytes starts here. A file's name may be any bytes. */
static int utf8_length(const unsigned char *at)
{
    const int length = at[0] >= 0xF0 ? 4 : at[0] >= 0xE0 ? 3 : 2;
    unsigned code = at[0] & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if ((at[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (at[i] & 0x3FU);
    }
    const unsigned smallest[] = {0x80, 0x800, 0x10000};
    const bool is_character = code >= smallest[length - 2] && code <= 0x10FFFF && code >> 11 != 0xD800 >> 11;
    return at[0] >= 0xC0 && at[0] < 0xF8 && is_character ? length : 0;
}

void fp_json_string(fp_json *json, const char *key, const char *text)
{
    start_value(json, key);
    if (!text) {
        fputs("null", stdout);
        return;
    }
    putchar('"');
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        const int length = *at >= 0x80 ? utf8_length(at) : 1;
        if (*at == '"' || *at == '\\')
            printf("\\%c", *at);
        else if (*at == '\n')
            fputs("\\n", stdout);
        else if (*at < ' ' || length == 0)
            printf("\\u%04X", length ? *at : 0xFFFD);
        else
            fwrite(at, 1, (size_t)length, stdout);
        at += length ? length : 1;
    }
    putchar('"');
}

/* With few digits where they read back as the same number. */
static void put_number(double number, bool is_float)
{
    char text[32] = "null";
    if (isfinite(number)) {
        snprintf(text, sizeof text, "%.*g", is_float ? 7 : 15, number);
        if ((is_float ? strtof(text, NULL) : strtod(text, NULL)) != number)
            snprintf(text, sizeof text, "%.*g", is_float ? 9 : 17, number);
    }
    fputs(text, stdout);
}

void fp_json_number(fp_json *json, const char *key, double number)
{
    start_value(json, key);
    put_number(number, false);
}

void fp_json_bool(fp_json *json, const char *key, bool value)
{
    start_value(json, key);
    fputs(value ? "true" : "false", stdout);
}

static void put_numbers(fp_json *json, const char *key, const double *doubles, const float *floats, int count)
{
    start_value(json, key);
    if (!doubles && !floats) {
        fputs("null", stdout);
        return;
    }
    for (int i = 0; i < count; i++) {
        fputs(i == 0 ? "[" : ", ", stdout);
        put_number(doubles ? doubles[i] : floats[i], !doubles);
    }
    putchar(']');
}

void fp_json_doubles(fp_json *json, const char *key, const double *numbers, int count)
{
    put_numbers(json, key, numbers, NULL, count);
}

void fp_json_floats(fp_json *json, const char *key, const float *numbers, int count)
{
    put_numbers(json, key, NULL, numbers, count);
}
