#include "glsl/job.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LEAST_BLOCK = 8 << 10, LARGEST_BLOCK = 16 << 20, MAX_WARNINGS = 32, MESSAGE_BYTES = 512 };

struct glsl_block {
    struct glsl_block *next;
    uint64_t bytes[];
};

struct glsl_entry {
    void *value;
    uint32_t length;
    char key[];
};

static void free_arena(glsl_arena *arena)
{
    while (arena->blocks) {
        struct glsl_block *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
    *arena = (glsl_arena){0};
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

/* Each block doubles the arena. An allocator keeps a few large blocks for the next job, where it returns many
 * small ones to the system, and has to fault them in again. */
static void add_block(glsl_job *job, glsl_arena *arena, size_t bytes)
{
    const size_t size = bytes + (arena->size < LARGEST_BLOCK ? LEAST_BLOCK + arena->size : LARGEST_BLOCK);
    struct glsl_block *block = malloc(sizeof *block + size);
    if (!block) {
        job->is_out_of_memory = true;
        longjmp(job->exit, 1);
    }
    block->next = arena->blocks;
    *arena = (glsl_arena){block, (char *)block->bytes, size, arena->size + size};
}

static void *allocate(glsl_job *job, glsl_arena *arena, size_t bytes)
{
    fp_glsl_spend(job, bytes);
    bytes = bytes ? (bytes + 7) & ~(size_t)7 : 8;
    if (bytes > arena->left)
        add_block(job, arena, bytes);
    arena->next += bytes;
    arena->left -= bytes;
    return memset(arena->next - bytes, 0, bytes);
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

/* FNV-1a, with its high bits folded down. Never 0. */
static uint32_t hash_of(const unsigned char *key, size_t length)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ key[i]) * 16777619U;
    return (hash ^ hash >> 15) | 1U << 31;
}

/* The key's slot, or the free one where it belongs. */
static size_t slot_of(const glsl_map *map, const void *key, size_t length, uint32_t hash)
{
    for (size_t slot = hash & (map->capacity - 1);; slot = (slot + 1) & (map->capacity - 1))
        if (!map->hashes[slot] || (map->hashes[slot] == hash && map->entries[slot]->length == length &&
                                   memcmp(map->entries[slot]->key, key, length) == 0))
            return slot;
}

void *fp_glsl_find(const glsl_map *map, const void *key, size_t length)
{
    if (!map->count)
        return NULL;
    const size_t slot = slot_of(map, key, length, hash_of(key, length));
    return map->hashes[slot] ? map->entries[slot]->value : NULL;
}

static void grow(glsl_job *job, glsl_map *map)
{
    glsl_map larger = {.count = map->count, .capacity = map->capacity ? 2 * map->capacity : 128};
    larger.hashes = fp_glsl_keep(job, larger.capacity * sizeof *larger.hashes);
    larger.entries = fp_glsl_keep(job, larger.capacity * sizeof(void *));
    for (size_t i = 0; i < map->capacity; i++) {
        if (!map->hashes[i])
            continue;
        size_t slot = map->hashes[i] & (larger.capacity - 1);
        while (larger.hashes[slot])
            slot = (slot + 1) & (larger.capacity - 1);
        larger.hashes[slot] = map->hashes[i];
        larger.entries[slot] = map->entries[i];
    }
    *map = larger;
}

void **fp_glsl_place(glsl_job *job, glsl_map *map, const void *key, size_t length)
{
    if (3 * map->count >= 2 * map->capacity)
        grow(job, map);
    const uint32_t hash = hash_of(key, length);
    const size_t slot = slot_of(map, key, length, hash);
    if (map->hashes[slot])
        return &map->entries[slot]->value;
    struct glsl_entry *entry = fp_glsl_keep(job, sizeof *entry + length);
    entry->length = (uint32_t)length;
    memcpy(entry->key, key, length);
    map->hashes[slot] = hash;
    map->entries[slot] = entry;
    map->count++;
    return &entry->value;
}
