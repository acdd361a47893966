#include "gl/objects.h"

#include "gl/debug.h"

#include <stdint.h>
#include <stdlib.h>

enum { MAX_NAMES = 1 << 24 };

void fp_retain(fp_object *object)
{
    if (object)
        atomic_fetch_add_explicit(&object->references, 1, memory_order_relaxed);
}

void fp_release(fp_object *object)
{
    if (object && atomic_fetch_sub_explicit(&object->references, 1, memory_order_acq_rel) == 1)
        object->destroy(object);
}

void fp_names_init(fp_names *names)
{
    *names = (fp_names){.lock = PTHREAD_MUTEX_INITIALIZER};
}

void fp_names_free(fp_names *names)
{
    for (size_t i = 0; i < names->capacity; i++)
        fp_release(names->entries[i].object);
    free(names->entries);
    pthread_mutex_destroy(&names->lock);
}

static size_t home_of(const fp_names *names, GLuint name)
{
    return (size_t)((uint64_t)(name * 2654435769U) * names->capacity >> 32);
}

/* The entry of that name, or the free one where it would go. The table is not empty. */
static fp_name_entry *probe(const fp_names *names, GLuint name)
{
    size_t i = home_of(names, name);
    while (names->entries[i].name && names->entries[i].name != name)
        i = (i + 1) & (names->capacity - 1);
    return &names->entries[i];
}

static fp_name_entry *find(const fp_names *names, GLuint name)
{
    fp_name_entry *entry = names->capacity ? probe(names, name) : NULL;
    return entry && entry->name ? entry : NULL;
}

static bool make_room(fp_names *names, size_t more)
{
    if (more > MAX_NAMES - names->count)
        return false;
    size_t capacity = names->capacity ? names->capacity : 16;
    while (capacity < 2 * (names->count + more))
        capacity *= 2;
    if (capacity == names->capacity)
        return true;
    fp_name_entry *entries = calloc(capacity, sizeof *entries);
    if (!entries)
        return false;
    fp_name_entry *old = names->entries;
    const size_t old_capacity = names->capacity;
    names->entries = entries;
    names->capacity = capacity;
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].name)
            *probe(names, old[i].name) = old[i];
    free(old);
    return true;
}

static fp_name_entry *add(fp_names *names, GLuint name)
{
    fp_name_entry *entry = probe(names, name);
    entry->name = name;
    names->count++;
    names->highest = name > names->highest ? name : names->highest;
    return entry;
}

/* Moves later entries back over the hole, so that probing still finds them. */
static void erase(fp_names *names, fp_name_entry *entry)
{
    const size_t mask = names->capacity - 1;
    size_t hole = (size_t)(entry - names->entries);
    for (size_t i = (hole + 1) & mask; names->entries[i].name; i = (i + 1) & mask) {
        if (((i - home_of(names, names->entries[i].name)) & mask) >= ((i - hole) & mask)) {
            names->entries[hole] = names->entries[i];
            hole = i;
        }
    }
    names->entries[hole] = (fp_name_entry){0};
    names->count--;
}

static GLuint find_unused(const fp_names *names, GLuint count)
{
    if (names->highest <= UINT32_MAX - count)
        return names->highest + 1;
    GLuint unused = 0;
    for (GLuint name = 1; name != 0; name++) {
        unused = find(names, name) ? 0 : unused + 1;
        if (unused == count)
            return name - count + 1;
    }
    return 0;
}

GLuint fp_names_reserve(fp_names *names, GLuint count)
{
    pthread_mutex_lock(&names->lock);
    const GLuint first = make_room(names, count) ? find_unused(names, count) : 0;
    for (GLuint i = 0; first && i < count; i++)
        add(names, first + i);
    pthread_mutex_unlock(&names->lock);
    return first;
}

bool fp_names_has(fp_names *names, GLuint name)
{
    pthread_mutex_lock(&names->lock);
    const bool has = find(names, name);
    pthread_mutex_unlock(&names->lock);
    return has;
}

fp_object *fp_names_acquire(fp_names *names, GLuint name)
{
    pthread_mutex_lock(&names->lock);
    const fp_name_entry *entry = find(names, name);
    fp_object *object = entry ? entry->object : NULL;
    fp_retain(object);
    pthread_mutex_unlock(&names->lock);
    return object;
}

bool fp_names_put(fp_names *names, fp_object *object)
{
    fp_object *replaced = NULL;
    pthread_mutex_lock(&names->lock);
    fp_name_entry *entry = find(names, object->name);
    if (!entry && make_room(names, 1))
        entry = add(names, object->name);
    if (entry) {
        replaced = entry->object;
        entry->object = object;
        fp_retain(object);
    }
    pthread_mutex_unlock(&names->lock);
    fp_release(replaced);
    return entry != NULL;
}

void fp_names_remove(fp_names *names, GLuint first, GLuint count)
{
    pthread_mutex_lock(&names->lock);
    /* A range may span billions of names, so a long one walks the table instead. */
    const bool walks_table = count > names->capacity;
    for (size_t i = 0; i < (walks_table ? names->capacity : count);) {
        fp_name_entry *entry = walks_table ? &names->entries[i] : find(names, first + (GLuint)i);
        if (!entry || !entry->name || entry->name < first || entry->name - first >= count) {
            i++;
            continue;
        }
        fp_object *object = entry->object;
        erase(names, entry);
        pthread_mutex_unlock(&names->lock);
        fp_release(object);
        pthread_mutex_lock(&names->lock);
    }
    pthread_mutex_unlock(&names->lock);
}

bool fp_check_name_array(fixpipe_context *ctx, GLsizei count, const GLuint *array)
{
    if (count < 0)
        fp_error(ctx, GL_INVALID_VALUE, "n is %d, but must not be negative", count);
    return count > 0 && array;
}

void fp_generate_names(fixpipe_context *ctx, fp_names *names, GLsizei count, GLuint *out)
{
    if (!fp_check_name_array(ctx, count, out))
        return;
    const GLuint first = fp_names_reserve(names, (GLuint)count);
    if (!first)
        fp_memory_error(ctx, "that many names");
    for (GLsizei i = 0; first && i < count; i++)
        out[i] = first + (GLuint)i;
}

static void destroy_shared(fp_object *object)
{
    fp_shared *shared = (fp_shared *)object;
    fp_names_free(&shared->lists);
    fp_names_free(&shared->buffers);
    fp_names_free(&shared->textures);
    pthread_mutex_destroy(&shared->texture_store.lock);
    free(shared);
}

fp_shared *fp_shared_create(void)
{
    fp_shared *shared = calloc(1, sizeof *shared);
    if (!shared)
        return NULL;
    shared->object = (fp_object){.references = 1, .destroy = destroy_shared};
    fp_names_init(&shared->lists);
    fp_names_init(&shared->buffers);
    fp_names_init(&shared->textures);
    shared->texture_store.lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    return shared;
}
