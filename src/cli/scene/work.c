/* Bounds the work that a scene asks for. A few lines can ask for years of it, through counts or through
 * display lists that call each other, and a GL call cannot be interrupted: so it is counted beforehand. */
#include "cli/scene/player.h"

#include <math.h>
#include <search.h>

enum { LIST_NESTING = 64, PIXELS_PER_STEP = 32 };

typedef struct callee {
    GLuint name;
    bool adds_base;
} callee;

/* Everything ever compiled under one name, which is an upper bound on what it holds now. */
typedef struct list {
    GLuint name;
    double steps;
    fp_vector callees;
} list;

static int compare_lists(const void *left, const void *right)
{
    const list *a = left;
    const list *b = right;
    return (a->name > b->name) - (a->name < b->name);
}

static list *find_list(const fp_player *player, GLuint name)
{
    const list key = {.name = name};
    list *const *found = tfind(&key, &player->list_tree, compare_lists);
    return found ? *found : NULL;
}

static list *open_list(fp_player *player)
{
    list *open = find_list(player, player->open_list);
    if (!open) {
        open = fp_allocate(player, sizeof *open);
        open->name = player->open_list;
        fp_tree_insert(player, open, &player->list_tree, compare_lists);
    }
    return open;
}

static void spend_now(fp_player *player, fp_scene_position position, double steps)
{
    player->steps += steps;
    if (player->steps > FP_SCENE_MAX_STEPS)
        fp_fail(player, position, "the scene passes the limit of %d calls and vertices", FP_SCENE_MAX_STEPS);
}

void fp_spend(fp_player *player, fp_scene_position position, double steps)
{
    if (steps <= 0)
        return;
    spend_now(player, position, steps);
    if (player->open_list)
        open_list(player)->steps += steps;
}

/* Walks the calls as the GL will. glCallLists counts once for every base that the scene has set. */
static void spend_on_list(fp_player *player, fp_scene_position position, callee first)
{
    struct {
        const callee *next, *end;
        size_t base;
    } stack[LIST_NESTING + 1] = {{&first, &first + 1, 0}};
    const GLuint *bases = player->list_bases.items;
    for (int depth = 0; depth >= 0;) {
        if (stack[depth].next == stack[depth].end) {
            depth--;
            continue;
        }
        const callee called = *stack[depth].next;
        const size_t base = stack[depth].base++;
        if (!called.adds_base || base == player->list_bases.count) {
            stack[depth].next++;
            stack[depth].base = 0;
        }
        const list *found = find_list(player, called.name + (base > 0 ? bases[base - 1] : 0));
        spend_now(player, position, 1 + (found ? found->steps : 0));
        if (found && found->callees.count > 0 && depth < LIST_NESTING) {
            depth++;
            stack[depth].next = found->callees.items;
            stack[depth].end = stack[depth].next + found->callees.count;
            stack[depth].base = 0;
        }
    }
}

static void call_list(fp_player *player, fp_scene_position position, callee called)
{
    if (player->open_list)
        *(callee *)fp_append(player, &open_list(player)->callees, sizeof called) = called;
    spend_on_list(player, position, called);
}

static GLuint list_name_at(fp_player *player, const fp_scene_call *call, size_t index)
{
    const GLenum type = (GLenum)call->arguments[1].number;
    const size_t size = fp_list_name_size(type);
    const unsigned char *bytes = (const unsigned char *)call->arguments[2].pointer + index * size;
    if (fp_type_of_enum(type) != FP_SCENE_VOID)
        return (GLuint)fp_convert(player, fp_load(bytes, fp_type_of_enum(type)), FP_SCENE_UINT,
                                  call->position);
    GLuint name = 0;
    for (size_t i = 0; i < size; i++)
        name = name << 8 | bytes[i];
    return name;
}

static void call_lists(fp_player *player, const fp_scene_call *call)
{
    const double first = call->arguments[0].number;
    if (fp_call_is(call, "glCallList"))
        call_list(player, call->position, (callee){(GLuint)first, false});
    else if (first > 0 && fp_list_name_size((GLenum)call->arguments[1].number) > 0)
        for (size_t i = 0; i < (size_t)first; i++)
            call_list(player, call->position, (callee){list_name_at(player, call, i), true});
}

static void add_base(fp_player *player, const fp_scene_call *call)
{
    const GLuint base = (GLuint)call->arguments[0].number;
    const GLuint *bases = player->list_bases.items;
    spend_now(player, call->position, (double)player->list_bases.count / FP_BYTES_PER_STEP);
    for (size_t i = 0; i < player->list_bases.count; i++)
        if (bases[i] == base)
            return;
    if (base != 0)
        *(GLuint *)fp_append(player, &player->list_bases, sizeof base) = base;
}

static double span(const fp_scene_call *call, const char *low, const char *high)
{
    /* A driver's loop over "i <= high" never ends at the largest integer. */
    if (fp_argument(call, high, 0) == INT32_MAX)
        return INT32_MAX;
    return fmax(0, fp_argument(call, high, 0) - fp_argument(call, low, 0)) + 1;
}

static double side(const fp_scene_call *call, const char *name)
{
    return fmax(1, fp_argument(call, name, 1));
}

void fp_spend_on_call(fp_player *player, const fp_scene_call *call)
{
    double steps = 0;
    switch (call->function->role) {
    case FP_ROLE_CALL_LIST: call_lists(player, call); break;
    case FP_ROLE_LIST_BASE: add_base(player, call); break;
    case FP_ROLE_MESH: steps = 2 * span(call, "i1", "i2") * span(call, "j1", "j2"); break;
    case FP_ROLE_RANGE: steps = side(call, "range"); break;
    case FP_ROLE_ARRAY_STATE: steps = floor(side(call, "size") / FP_BYTES_PER_STEP); break;
    case FP_ROLE_IMAGE:
        steps = side(call, "width") * side(call, "height") * side(call, "depth") / PIXELS_PER_STEP;
        break;
    default: break;
    }
    fp_spend(player, call->position, 1 + steps);
}
