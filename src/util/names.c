#include "util/names.h"

#include <stdlib.h>

enum { MAX_NAMES = 1 << 24 };

void fp_names_init(fp_names *names)
{
    *names = (fp_names){.lock = FP_MUTEX_INITIALIZER};
}

void fp_names_free(fp_names *names)
{
    for (size_t i = 0; i < names->capacity; i++)
        fp_release(names->entries[i].object);
    free(names->entries);
    fp_mutex_destroy(&names->lock);
}

static size_t home_of(const fp_names *names, uint32_t name)
{
    return (size_t)((uint64_t)(name * 2654435769U) * names->capacity >> 32);
}

/* The entry of that name, or the free one where it would go. The table is not empty. */
static fp_name_entry *probe(const fp_names *names, uint32_t name)
{
    size_t i = home_of(names, name);
    while (names->entries[i].name && names->entries[i].name != name)
        i = (i + 1) & (names->capacity - 1);
    return &names->entries[i];
}

static fp_name_entry *find(const fp_names *names, uint32_t name)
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

static fp_name_entry *add(fp_names *names, uint32_t name)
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

static uint32_t find_unused(const fp_names *names, uint32_t count)
{
    if (names->highest <= UINT32_MAX - count)
        return names->highest + 1;
    uint32_t unused = 0;
    for (uint32_t name = 1; name != 0; name++) {
        unused = find(names, name) ? 0 : unused + 1;
        if (unused == count)
            return name - count + 1;
    }
    return 0;
}

uint32_t fp_names_reserve(fp_names *names, uint32_t count)
{
    fp_lock(&names->lock);
    const uint32_t first = make_room(names, count) ? find_unused(names, count) : 0;
    for (uint32_t i = 0; first && i < count; i++)
        add(names, first + i);
    fp_unlock(&names->lock);
    return first;
}

bool fp_names_has(fp_names *names, uint32_t name)
{
    fp_lock(&names->lock);
    const bool has = find(names, name);
    fp_unlock(&names->lock);
    return has;
}

bool fp_names_has_object(fp_names *names, uint32_t name)
{
    fp_object *object = fp_names_acquire(names, name);
    const bool has = object != NULL;
    fp_release(object);
    return has;
}

fp_object *fp_names_acquire(fp_names *names, uint32_t name)
{
    fp_lock(&names->lock);
    const fp_name_entry *entry = find(names, name);
    fp_object *object = entry ? entry->object : NULL;
    fp_retain(object);
    fp_unlock(&names->lock);
    return object;
}

bool fp_names_put(fp_names *names, fp_object *object)
{
    fp_object *replaced = NULL;
    fp_lock(&names->lock);
    fp_name_entry *entry = find(names, object->name);
    if (!entry && make_room(names, 1))
        entry = add(names, object->name);
    if (entry) {
        replaced = entry->object;
        entry->object = object;
        fp_retain(object);
    }
    fp_unlock(&names->lock);
    fp_release(replaced);
    return entry != NULL;
}

void fp_names_remove(fp_names *names, uint32_t first, uint32_t count)
{
    fp_lock(&names->lock);
    /* A range may span billions of names, so a long one walks the table instead. */
    const bool walks_table = count > names->capacity;
    for (size_t i = 0; i < (walks_table ? names->capacity : count);) {
        fp_name_entry *entry = walks_table ? &names->entries[i] : find(names, first + (uint32_t)i);
        if (!entry || !entry->name || entry->name < first || entry->name - first >= count) {
            i++;
            continue;
        }
        fp_object *object = entry->object;
        erase(names, entry);
        fp_unlock(&names->lock);
        fp_release(object);
        fp_lock(&names->lock);
    }
    fp_unlock(&names->lock);
}
