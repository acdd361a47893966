#include "glsl/job.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_BYTES = 16 << 10, MAX_WARNINGS = 32, MESSAGE_BYTES = 512 };

struct glsl_block {
    struct glsl_block *next;
    uint64_t bytes[];
};

struct glsl_entry {
    struct glsl_entry *next;
    void *value;
    uint32_t hash, length;
    char key[];
};

static void free_arena(glsl_arena *arena)
{
    while (arena->blocks) {
        struct glsl_block *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
    arena->left = 0;
}

bool fp_glsl_run(glsl_job *job, void (*work)(void *), void *argument)
{
    if (setjmp(job->exit)) {
        free_arena(&job->scratch);
        return false;
    }
    work(argument);
    free_arena(&job->scratch);
    return true;
}

void fp_glsl_free_job(glsl_job *job)
{
    free_arena(&job->kept);
    free(job->log.characters);
}

void fp_glsl_spend(glsl_job *job, size_t bytes)
{
    if (bytes > MAX_JOB_BYTES - job->spent)
        fp_glsl_fail(job, NULL, "the shader is too complex: it needs more than %d MiB", MAX_JOB_BYTES >> 20);
    job->spent += bytes;
}

static void *allocate(glsl_job *job, glsl_arena *arena, size_t bytes)
{
    fp_glsl_spend(job, bytes);
    bytes = bytes ? (bytes + 7) & ~(size_t)7 : 8;
    if (bytes > arena->left) {
        const bool is_alone = bytes > BLOCK_BYTES / 4;
        struct glsl_block *block = calloc(1, sizeof *block + (is_alone ? bytes : BLOCK_BYTES));
        if (!block) {
            job->is_out_of_memory = true;
            longjmp(job->exit, 1);
        }
        block->next = arena->blocks;
        arena->blocks = block;
        if (is_alone)
            return block->bytes;
        arena->next = (char *)block->bytes;
        arena->left = BLOCK_BYTES;
    }
    arena->next += bytes;
    arena->left -= bytes;
    return arena->next - bytes;
}

void *fp_glsl_keep(glsl_job *job, size_t bytes)
{
    return allocate(job, &job->kept, bytes);
}

void *fp_glsl_scratch(glsl_job *job, size_t bytes)
{
    return allocate(job, &job->scratch, bytes);
}

char *fp_glsl_format(glsl_job *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = fp_glsl_keep(job, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

__attribute__((format(printf, 4, 0))) static void
report(glsl_job *job, const glsl_position *at, const char *kind, const char *format, va_list arguments)
{
    char message[MESSAGE_BYTES];
    vsnprintf(message, sizeof message, format, arguments);
    if (at)
        fp_text_add(&job->log, "%d:%d(%d): ", at->string, at->line, at->column);
    fp_text_add(&job->log, "%s: %s\n", kind, message);
    job->is_out_of_memory |= job->log.failed;
}

void fp_glsl_fail(glsl_job *job, const glsl_position *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(job, at, "error", format, arguments);
    va_end(arguments);
    longjmp(job->exit, 1);
}

void fp_glsl_warn(glsl_job *job, const glsl_position *at, const char *format, ...)
{
    if (job->warnings == MAX_WARNINGS)
        return;
    job->warnings++;
    va_list arguments;
    va_start(arguments, format);
    report(job, at, "warning", format, arguments);
    va_end(arguments);
}

/* FNV-1a, with its high bits folded down. */
static uint32_t hash_of(const unsigned char *key, size_t length)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ key[i]) * 16777619U;
    return hash ^ hash >> 15;
}

static struct glsl_entry *entry_of(const glsl_map *map, const void *key, size_t length, uint32_t hash)
{
    struct glsl_entry *entry = map->capacity ? map->buckets[hash & (map->capacity - 1)] : NULL;
    while (entry && (entry->hash != hash || entry->length != length || memcmp(entry->key, key, length) != 0))
        entry = entry->next;
    return entry;
}

void *fp_glsl_find(const glsl_map *map, const void *key, size_t length)
{
    const struct glsl_entry *entry = entry_of(map, key, length, hash_of(key, length));
    return entry ? entry->value : NULL;
}

static void insert(glsl_map *map, struct glsl_entry *entry)
{
    struct glsl_entry **bucket = &map->buckets[entry->hash & (map->capacity - 1)];
    entry->next = *bucket;
    *bucket = entry;
}

static void grow(glsl_job *job, glsl_map *map)
{
    const glsl_map old = *map;
    map->capacity = old.capacity ? 4 * old.capacity : 64;
    map->buckets = fp_glsl_keep(job, map->capacity * sizeof(void *));
    for (size_t i = 0; i < old.capacity; i++)
        for (struct glsl_entry *entry = old.buckets[i], *next; entry; entry = next) {
            next = entry->next;
            insert(map, entry);
        }
}

void **fp_glsl_place(glsl_job *job, glsl_map *map, const void *key, size_t length)
{
    const uint32_t hash = hash_of(key, length);
    struct glsl_entry *entry = entry_of(map, key, length, hash);
    if (entry)
        return &entry->value;
    if (map->count++ == map->capacity)
        grow(job, map);
    entry = fp_glsl_keep(job, sizeof *entry + length);
    entry->hash = hash;
    entry->length = (uint32_t)length;
    memcpy(entry->key, key, length);
    insert(map, entry);
    return &entry->value;
}
