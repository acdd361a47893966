/* The cache of generated programs. */
#include "device/program/program.h"

#include <stdlib.h>

static uint32_t hash_bytes(uint32_t hash, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = hash * 31 + ((const uint8_t *)data)[i];
    return hash;
}

/* The variants of one key share a bucket. */
static fp_program **bucket_of(fp_program_cache *cache, const fp_fragment_key *key)
{
    uint32_t hash = hash_bytes(key->texturing.units, key, offsetof(fp_fragment_key, texturing));
    FP_EACH_BIT (unit, key->texturing.units)
        hash = hash_bytes(hash, &key->texturing.unit[unit], sizeof key->texturing.unit[unit]);
    return &cache->buckets[(hash ^ hash >> 13) % FP_PROGRAM_BUCKETS];
}

static bool matches(const fp_program *program, const fp_fragment_key *key, const fp_variant *variant,
                    unsigned replaced_units)
{
    return program->variant == variant && program->replaced_units == replaced_units &&
           memcmp(&program->key, key, sizeof *key) == 0;
}

static void remove_program(fp_program_cache *cache, fp_host *host, fp_program **link)
{
    fp_program *program = *link;
    *link = program->next;
    host->gl.DeleteProgram(program->name);
    free(program);
    cache->count--;
    cache->latest = NULL;
}

static void remove_oldest(fp_program_cache *cache, fp_host *host)
{
    fp_program **oldest = NULL;
    for (int i = 0; i < FP_PROGRAM_BUCKETS; i++)
        for (fp_program **link = &cache->buckets[i]; *link; link = &(*link)->next)
            if (!oldest || (*link)->last_use < (*oldest)->last_use)
                oldest = link;
    if (oldest)
        remove_program(cache, host, oldest);
}

/* False if memory runs out. A program that the host refuses is kept, so that it is tried only once. */
static bool build(fp_program *program, fp_host *host)
{
    fp_text vertex = {0};
    fp_text fragment = {0};
    fp_write_vertex_shader(&vertex, host, program);
    fp_write_fragment_shader(&fragment, host, program);
    const bool is_written = !vertex.failed && !fragment.failed;
    if (is_written)
        program->name = fp_host_link(host, vertex.characters, fragment.characters);
    free(vertex.characters);
    free(fragment.characters);
    return is_written;
}

static fp_program *add_program(fp_program_cache *cache, fp_host *host, const fp_fragment_key *key,
                               const fp_variant *variant, unsigned replaced_units)
{
    fp_program *program = malloc(sizeof *program);
    if (program)
        *program = (fp_program){.key = *key, .variant = variant, .replaced_units = replaced_units};
    if (!program || !build(program, host)) {
        free(program);
        fp_host_report(host, GL_OUT_OF_MEMORY, "no memory to generate a shader");
        return NULL;
    }
    if (cache->count == FP_PROGRAM_LIMIT)
        remove_oldest(cache, host);
    fp_program **bucket = bucket_of(cache, key);
    program->next = *bucket;
    *bucket = program;
    cache->count++;
    return program;
}

fp_program *fp_find_program(fp_program_cache *cache, fp_host *host, const fp_fragment_key *key,
                            const fp_variant *variant, unsigned replaced_units)
{
    fp_program *program = cache->latest;
    if (!program || !matches(program, key, variant, replaced_units)) {
        program = *bucket_of(cache, key);
        while (program && !matches(program, key, variant, replaced_units))
            program = program->next;
    }
    if (program && !program->name)
        fp_host_report(host, GL_INVALID_OPERATION,
                       "nothing is drawn: the host has refused this state's shader");
    if (!program)
        program = add_program(cache, host, key, variant, replaced_units);
    if (!program)
        return NULL;
    program->last_use = ++cache->uses;
    cache->latest = program;
    return program->name ? program : NULL;
}

void fp_free_programs(fp_program_cache *cache, fp_host *host)
{
    for (int i = 0; i < FP_PROGRAM_BUCKETS; i++)
        while (cache->buckets[i])
            remove_program(cache, host, &cache->buckets[i]);
}
