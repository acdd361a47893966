/* The player's allocations, which all live until the scene ends. */
#include "cli/scene/player.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

/* Drivers read whole words, and four values where a pname has one. */
enum { BLOCK_PADDING = 32, ALLOCATION_OVERHEAD = 48 };

static void count_bytes(fp_player *player, double size)
{
    if (size > (double)(FP_SCENE_MAX_MEMORY_BYTES - player->allocated_bytes))
        fp_fail(player, player->token.position, "the scene's arrays and names pass the limit of %d MiB",
                FP_SCENE_MAX_MEMORY_BYTES >> 20);
    player->allocated_bytes += (size_t)size;
}

static void *checked(fp_player *player, void *allocation)
{
    if (!allocation)
        fp_fail(player, player->token.position, "out of memory");
    return allocation;
}

void *fp_allocate(fp_player *player, double size)
{
    count_bytes(player, size + ALLOCATION_OVERHEAD);
    fp_vector *all = &player->allocations;
    if (all->count == all->capacity) {
        all->items = checked(player, realloc(all->items, (all->count * 2 + 64) * sizeof(void *)));
        all->capacity = all->count * 2 + 64;
    }
    void *allocation = checked(player, calloc(1, (size_t)size + 1));
    ((void **)all->items)[all->count++] = allocation;
    return allocation;
}

void *fp_append(fp_player *player, fp_vector *vector, size_t item_size)
{
    if (vector->count == vector->capacity) {
        const size_t capacity = vector->capacity ? vector->capacity * 2 : 4;
        void *items = fp_allocate(player, (double)capacity * (double)item_size);
        if (vector->count > 0)
            memcpy(items, vector->items, vector->count * item_size);
        *vector = (fp_vector){items, vector->count, capacity};
    }
    return (char *)vector->items + vector->count++ * item_size;
}

/* Blocks that overlap are equal, so a block of size 0 finds the one that holds its address. */
static int compare_blocks(const void *left, const void *right)
{
    const fp_memory_block *a = left;
    const fp_memory_block *b = right;
    return ((uintptr_t)a->bytes > (uintptr_t)b->bytes + b->size) -
           ((uintptr_t)b->bytes > (uintptr_t)a->bytes + a->size);
}

void fp_tree_insert(fp_player *player, void *key, void **tree, int (*compare)(const void *, const void *))
{
    checked(player, tsearch(key, tree, compare));
}

void fp_give_block(fp_player *player, fp_value *value)
{
    const double size = fp_elements_from(value, 0) * (double)fp_scene_type_size(value->type);
    fp_memory_block *block = fp_allocate(player, sizeof *block);
    block->bytes = fp_allocate(player, size + BLOCK_PADDING);
    block->size = (size_t)size;
    fp_tree_insert(player, block, &player->block_tree, compare_blocks);
    value->block = block;
    value->offset = 0;
}

size_t fp_bytes_at(const fp_player *player, const void *address)
{
    const fp_memory_block key = {.bytes = (unsigned char *)address};
    fp_memory_block *const *found = tfind(&key, &player->block_tree, compare_blocks);
    if (!found || (*found)->is_output_buffer)
        return 0;
    return (*found)->size - (size_t)(key.bytes - (*found)->bytes);
}

static int match_any(const void *left, const void *right)
{
    (void)left, (void)right;
    return 0;
}

/* Only glibc and musl have tdestroy. */
static void empty_tree(void **tree)
{
    while (*tree)
        tdelete("", tree, match_any);
}

void fp_free_memory(fp_player *player)
{
    empty_tree(&player->block_tree);
    empty_tree(&player->symbol_tree);
    empty_tree(&player->list_tree);
    for (size_t i = 0; i < player->allocations.count; i++)
        free(((void **)player->allocations.items)[i]);
    free(player->allocations.items);
}
