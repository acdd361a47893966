/* What the subcommands share: mistakes, numbers in columns, sentences, and memory. */
#ifndef FP_CLI_OUTPUT_H
#define FP_CLI_OUTPUT_H

#include "cli/json.h"
#include "cli/scene/scene.h"

enum { FP_JSON_FORMAT_VERSION = 1, FP_SENTENCE_SIZE = 512 };

/* The name of a scene in messages. */
const char *fp_scene_name(const char *path);

/* "name:line:column: kind: text" on standard error. */
void fp_print_message(const char *name, fp_scene_position position, const char *kind, const char *text);

void fp_json_position(fp_json *json, fp_scene_position position);

/* A space and a right-aligned number. */
void fp_print_number(double number);
void fp_print_window(const double window[3]);

/* Adds to the end of a sentence, as far as there is room. */
__attribute__((format(printf, 2, 3))) void fp_say(char sentence[FP_SENTENCE_SIZE], const char *format, ...);

/* Returns `items`, which holds `count` items, with room for one more. These two end the program when
 * memory runs out. */
void *fp_grown(void *items, size_t count, size_t item_size);
void *fp_zeroed(size_t count, size_t item_size);

#endif
