/* Writes JSON to standard output. A `key` is NULL inside an array and at the top. */
#ifndef FP_CLI_JSON_H
#define FP_CLI_JSON_H

#include <stdbool.h>

/* Start one zeroed. */
typedef struct fp_json {
    int depth;
    bool needs_comma;
} fp_json;

/* `bracket` is '{' or '[', then '}' or ']'. */
void fp_json_open(fp_json *json, const char *key, char bracket);
void fp_json_close(fp_json *json, char bracket);

/* NULL, NaN and infinity become null. */
void fp_json_string(fp_json *json, const char *key, const char *text);
void fp_json_number(fp_json *json, const char *key, double number);
void fp_json_bool(fp_json *json, const char *key, bool value);
void fp_json_doubles(fp_json *json, const char *key, const double *numbers, int count);
void fp_json_floats(fp_json *json, const char *key, const float *numbers, int count);

#endif
