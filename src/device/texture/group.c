#include "device/texture/group.h"

#include <stdlib.h>

typedef enum object_kind { PROGRAM, SHADER, BUFFER, TEXTURE, SAMPLER, RENDERBUFFER, FENCE } object_kind;

/* An object that waits to be deleted. A member that used textures between the two times may still draw with
 * it. */
typedef struct garbage {
    struct garbage *next;
    object_kind kind;
    uintptr_t name;
    fp_tick made, dropped;
} garbage;

struct fp_host_group {
    fp_object object;
    fp_texture_store *store;
    fp_member *members;
    fp_tick clock;
    /* It follows every published change, as each publisher first waits for the fence before its own. */
    GLsync fence;
    fp_tick fenced;
    garbage *garbage;
};

/* The objects go with the last host. */
static void destroy(fp_object *object)
{
    fp_host_group *group = (fp_host_group *)object;
    fp_lock(&group->store->lock);
    fp_texture_mirror *mirror = fp_take_mirrors(group->store, group);
    fp_unlock(&group->store->lock);
    for (fp_texture_mirror *next; mirror; mirror = next) {
        next = mirror->next;
        free(mirror);
    }
    for (garbage *item = group->garbage, *next; item; item = next) {
        next = item->next;
        free(item);
    }
    free(group);
}

fp_host_group *fp_host_group_create(fp_texture_store *store)
{
    fp_host_group *group = malloc(sizeof *group);
    if (group)
        *group = (fp_host_group){.object = {.references = 1, .destroy = destroy}, .store = store};
    return group;
}

void fp_group_join(fp_member *member, fp_host_group *group, fp_host *host)
{
    if (!group)
        return;
    fp_lock(&group->store->lock);
    *member = (fp_member){.group = group, .host = host, .next = group->members, .joined = ++group->clock};
    group->members = member;
    fp_unlock(&group->store->lock);
}

/* ---- Changes ---- */

static void note_use(fp_member *member)
{
    member->last_use = member->group->clock;
    if (!member->first_use)
        member->first_use = member->last_use;
}

/* A change is sure to show in another context after a fence and a new binding (GL 3.3, appendix D.3). */
static void await_fence(fp_member *member)
{
    const fp_host_group *group = member->group;
    if (member->awaited == group->fenced)
        return;
    member->awaited = group->fenced;
    if (group->fence)
        member->host->gl.WaitSync(group->fence, 0, GL_TIMEOUT_IGNORED);
    fp_host_forget_textures(member->host);
}

bool fp_group_await(fp_member *member, fp_change change)
{
    note_use(member);
    if (change.member == member->joined || !change.member)
        return true;
    await_fence(member);
    const fp_member *other = member->group->members;
    while (other && other->joined != change.member)
        other = other->next;
    return !other || other->published > change.time;
}

fp_change fp_group_change(fp_member *member)
{
    member->changed = ++member->group->clock;
    note_use(member);
    return (fp_change){member->joined, member->changed};
}

void fp_group_publish(fp_member *member)
{
    fp_host_group *group = member->group;
    const GladGLContext *gl = &member->host->gl;
    member->is_awaited = false;
    if (member->changed <= member->published)
        return;
    await_fence(member);
    if (group->fence)
        gl->DeleteSync(group->fence);
    group->fence = gl->FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    /* Another context could wait for ever for a fence that is not flushed. */
    gl->Flush();
    group->fenced = member->awaited = member->published = ++group->clock;
}

/* ---- Deleting ---- */

static bool may_be_drawn(const fp_member *asker, const garbage *item)
{
    for (const fp_member *other = asker->group->members; other; other = other->next)
        if (other != asker && other->last_use >= item->made && other->first_use < item->dropped)
            return true;
    return false;
}

static void delete_now(fp_host *host, const garbage *item)
{
    const GLuint name = (GLuint)item->name;
    switch (item->kind) {
    case PROGRAM: host->gl.DeleteProgram(name); break;
    case SHADER: host->gl.DeleteShader(name); break;
    case BUFFER: host->gl.DeleteBuffers(1, &name); break;
    case TEXTURE: fp_host_delete_texture(host, name); break;
    case SAMPLER: host->gl.DeleteSamplers(1, &name); break;
    case RENDERBUFFER: fp_host_delete_renderbuffer(host, name); break;
    case FENCE: host->gl.DeleteSync((GLsync)item->name); break;
    }
}

/* If memory runs out, the object lasts as long as the group. */
static void delete_later(fp_host_group *group, const garbage *item)
{
    garbage *kept = item->name ? malloc(sizeof *kept) : NULL;
    if (!kept)
        return;
    *kept = *item;
    kept->next = group->garbage;
    group->garbage = kept;
}

void fp_group_delete_texture(fp_member *member, GLuint name, fp_tick made)
{
    const garbage item = {.kind = TEXTURE, .name = name, .made = made, .dropped = ++member->group->clock};
    if (may_be_drawn(member, &item))
        delete_later(member->group, &item);
    else
        delete_now(member->host, &item);
}

void fp_group_flush(fp_member *member)
{
    fp_host_group *group = member->group;
    if (!group)
        return;
    fp_lock(&group->store->lock);
    for (garbage **link = &group->garbage; *link;) {
        garbage *item = *link;
        if (may_be_drawn(member, item)) {
            link = &item->next;
        } else {
            *link = item->next;
            delete_now(member->host, item);
            free(item);
        }
    }
    fp_group_publish(member);
    member->first_use = member->last_use = 0;
    fp_unlock(&group->store->lock);
}

/* ---- The objects of a host that is not current when its device ends ---- */

/* The group that gets them. The host's functions have no argument to pass it in. */
static FP_THREAD_LOCAL fp_host_group *heir_of_thread;
#define heir FP_PER_THREAD(heir_of_thread)

static void bequeath(object_kind kind, uintptr_t name)
{
    fp_lock(&heir->store->lock);
    delete_later(heir, &(garbage){.kind = kind, .name = name});
    fp_unlock(&heir->store->lock);
}

#define BEQUEATH_ONE(function, kind, type)       \
    static void GLAD_API_PTR function(type name) \
    {                                            \
        bequeath(kind, (uintptr_t)name);         \
    }
#define BEQUEATH_MANY(function, kind)                                     \
    static void GLAD_API_PTR function(GLsizei count, const GLuint *names) \
    {                                                                     \
        for (GLsizei i = 0; i < count; i++)                               \
            bequeath(kind, names[i]);                                     \
    }
BEQUEATH_ONE(bequeath_program, PROGRAM, GLuint)
BEQUEATH_ONE(bequeath_shader, SHADER, GLuint)
BEQUEATH_ONE(bequeath_fence, FENCE, GLsync)
BEQUEATH_MANY(bequeath_buffers, BUFFER)
BEQUEATH_MANY(bequeath_textures, TEXTURE)
BEQUEATH_MANY(bequeath_samplers, SAMPLER)
BEQUEATH_MANY(bequeath_renderbuffers, RENDERBUFFER)

/* Vertex arrays, framebuffers and queries are not shared, and go with their host. */
void fp_group_bequeath(fp_member *member)
{
    if (!member->group)
        return;
    GladGLContext *gl = &member->host->gl;
    heir = member->group;
    gl->DeleteProgram = bequeath_program;
    gl->DeleteShader = bequeath_shader;
    gl->DeleteSync = bequeath_fence;
    gl->DeleteBuffers = bequeath_buffers;
    gl->DeleteTextures = bequeath_textures;
    gl->DeleteSamplers = bequeath_samplers;
    gl->DeleteRenderbuffers = bequeath_renderbuffers;
}

void fp_group_leave(fp_member *member)
{
    fp_host_group *group = member->group;
    if (!group)
        return;
    fp_lock(&group->store->lock);
    fp_member **link = &group->members;
    while (*link != member)
        link = &(*link)->next;
    *link = member->next;
    fp_unlock(&group->store->lock);
}
