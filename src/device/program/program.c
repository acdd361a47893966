/* The cache of generated programs. */
#include "device/program/program.h"

#include "device/program/text.h"
#include "device/program/varyings.h"

#include <stdio.h>
#include <stdlib.h>

static uint32_t hash_bytes(uint32_t hash, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = hash * 31 + ((const uint8_t *)data)[i];
    return hash;
}

/* The variants of one key share a bucket. */
static fp_program **bucket_of(fp_program_cache *cache, const fp_program_key *key)
{
    const fp_texturing_key *texturing = &key->fragment->texturing;
    const fp_vertex_key *vertex = key->vertex;
    uint32_t hash = (uint32_t)(texturing->units + vertex->inputs * 37 + vertex->per_vertex * 1009);
    hash = hash_bytes(hash + vertex->source, key->fragment, offsetof(fp_fragment_key, texturing));
    FP_EACH_BIT (unit, texturing->units)
        hash = hash_bytes(hash, &texturing->unit[unit], sizeof texturing->unit[unit]);
    if (key->stages)
        hash = hash_bytes(hash, key->stages, offsetof(fp_stage_key, samplers));
    return &cache->buckets[(hash ^ hash >> 13) % FP_PROGRAM_BUCKETS];
}

static bool has_stages(const fp_program *program, const fp_stage_key *stages)
{
    if (!program->stages || !stages)
        return !program->stages && !stages;
    return memcmp(&program->stages->key, stages, sizeof *stages) == 0;
}

static bool matches(const fp_program *program, const fp_program_key *key)
{
    return program->variant == key->variant && program->replaced_units == key->replaced_units &&
           memcmp(&program->vertex_key, key->vertex, sizeof *key->vertex) == 0 &&
           memcmp(&program->fragment_key, key->fragment, sizeof *key->fragment) == 0 &&
           has_stages(program, key->stages);
}

static void remove_program(fp_program_cache *cache, fp_host *host, fp_program **link)
{
    fp_program *program = *link;
    *link = program->next;
    host->gl.DeleteProgram(program->name);
    cache->staged_count -= program->stages != NULL;
    fp_free_stage_program(program->stages);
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

static void bind_block(const fp_host *host, GLuint program, const char *name, int block)
{
    const GLuint index = host->gl.GetUniformBlockIndex(program, name);
    if (index != GL_INVALID_INDEX)
        host->gl.UniformBlockBinding(program, index, FP_FIRST_BLOCK_BINDING + block);
}

static void locate_uniforms(fp_program *program, fp_host *host)
{
    const GladGLContext *gl = &host->gl;
    fp_host_state state = host->state;
    state.program = (GLint)program->name;
    fp_host_apply(host, &state);
    program->values_location = gl->GetUniformLocation(program->name, "values");
    program->parameters_location = gl->GetUniformLocation(program->name, "parameters");
    gl->Uniform1i(gl->GetUniformLocation(program->name, "image"), FP_VARIANT_UNIT);
    gl->Uniform1i(gl->GetUniformLocation(program->name, "backdrop"), FP_BACKDROP_UNIT);
    FP_EACH_BIT (unit, program->fragment_key.texturing.units) {
        char name[24];
        snprintf(name, sizeof name, "image%u", unit);
        gl->Uniform1i(gl->GetUniformLocation(program->name, name), (GLint)unit);
        snprintf(name, sizeof name, "unit%u", unit);
        program->texturing.locations[unit] = gl->GetUniformLocation(program->name, name);
    }
    if (program->vertex_key.source != FP_VERTICES_FINISHED) {
        bind_block(host, program->name, "State", FP_STATE_BLOCK);
        bind_block(host, program->name, "Palette", FP_OBJECTS_BLOCK);
    }
}

/* False if memory runs out. A program that the host refuses is kept, so that it is tried only once. */
static bool build(fp_program *program, fp_host *host, const fp_program_key *key)
{
    if (key->stages) {
        program->stages = fp_create_stage_program(key->stages);
        if (!program->stages)
            return false;
    }
    fp_text vertex = {0};
    fp_text fragment = {0};
    fp_write_vertex_shader(&vertex, host, key);
    fp_write_fragment_shader(&fragment, host, key);
    bool is_written = !vertex.failed && !fragment.failed;
    if (is_written)
        program->name = fp_host_link_capturing(host, vertex.characters, fragment.characters,
                                               fp_count_captured(key->vertex));
    if (program->name)
        locate_uniforms(program, host);
    if (program->name && program->stages && !fp_locate_stage_uniforms(program->stages, host, program->name)) {
        host->gl.DeleteProgram(program->name);
        is_written = false;
    }
    free(vertex.characters);
    free(fragment.characters);
    return is_written;
}

static fp_program *add_program(fp_program_cache *cache, fp_host *host, const fp_program_key *key)
{
    fp_program *program = malloc(sizeof *program);
    if (program)
        *program = (fp_program){.vertex_key = *key->vertex,
                                .fragment_key = *key->fragment,
                                .variant = key->variant,
                                .replaced_units = key->replaced_units};
    if (!program || !build(program, host, key)) {
        fp_free_stage_program(program ? program->stages : NULL);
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
    cache->staged_count += program->stages != NULL;
    return program;
}

fp_program *fp_find_program(fp_program_cache *cache, fp_host *host, const fp_program_key *key)
{
    fp_program *program = cache->latest;
    if (!program || !matches(program, key)) {
        program = *bucket_of(cache, key);
        while (program && !matches(program, key))
            program = program->next;
    }
    if (program && !program->name)
        fp_host_report(host, GL_INVALID_OPERATION,
                       "nothing is drawn: the host has refused this state's shader");
    if (!program)
        program = add_program(cache, host, key);
    if (!program)
        return NULL;
    program->last_use = ++cache->uses;
    cache->latest = program;
    return program->name ? program : NULL;
}

void fp_collect_programs(fp_program_cache *cache, fp_host *host)
{
    for (int i = 0; i < FP_PROGRAM_BUCKETS && cache->staged_count; i++) {
        for (fp_program **link = &cache->buckets[i]; *link;) {
            if ((*link)->stages && fp_stage_program_is_retired((*link)->stages))
                remove_program(cache, host, link);
            else
                link = &(*link)->next;
        }
    }
}

void fp_free_programs(fp_program_cache *cache, fp_host *host)
{
    for (int i = 0; i < FP_PROGRAM_BUCKETS; i++)
        while (cache->buckets[i])
            remove_program(cache, host, &cache->buckets[i]);
}
