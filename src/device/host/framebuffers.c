#include "device/host/framebuffers.h"

#include "device/host/targets.h"

typedef struct fp_cached_framebuffer entry;

static void drop(fp_host *host, entry *cached)
{
    fp_host_delete_framebuffer(host, cached->name);
    *cached = (entry){0};
}

static void attach(const GladGLContext *gl, GLenum point, const fp_host_image *image)
{
    if (image->target == GL_RENDERBUFFER)
        gl->FramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, image->name);
    else if (image->target == GL_TEXTURE_3D)
        gl->FramebufferTextureLayer(GL_FRAMEBUFFER, point, image->name, image->level, image->layer);
    else
        gl->FramebufferTexture2D(GL_FRAMEBUFFER, point, image->target, image->name, image->level);
}

static bool build(fp_host *host, entry *cached, const fp_host_attachments *wanted)
{
    const GladGLContext *gl = &host->gl;
    fp_host_state state = fp_host_begin(host);
    drop(host, cached);
    cached->attachments = *wanted;
    gl->GenFramebuffers(1, &cached->name);
    state.draw_framebuffer = state.read_framebuffer = (GLint)cached->name;
    fp_host_apply(host, &state);
    for (int i = 0; i < FP_TARGET_IMAGES; i++)
        if (wanted->images[i].name)
            attach(gl, i == FP_DEPTH_IMAGE ? wanted->depth_point : GL_COLOR_ATTACHMENT0 + (GLenum)i,
                   &wanted->images[i]);
    GLenum buffers[FP_DRAW_BUFFERS] = {GL_NONE};
    GLsizei count = 1;
    FP_EACH_BIT (output, wanted->outputs) {
        buffers[output] = GL_COLOR_ATTACHMENT0 + output;
        count = (GLsizei)output + 1;
    }
    gl->DrawBuffers(count, buffers);
    gl->ReadBuffer(wanted->outputs ? buffers[__builtin_ctz(wanted->outputs)] : GL_NONE);
    const GLenum status = gl->CheckFramebufferStatus(GL_FRAMEBUFFER);
    if (status == GL_FRAMEBUFFER_COMPLETE)
        return true;
    fp_host_report(host, GL_INVALID_FRAMEBUFFER_OPERATION,
                   "the host refuses the framebuffer's attachments, with status 0x%04X", status);
    drop(host, cached);
    return false;
}

static bool is_bound(const fp_host *host, const entry *cached)
{
    return fp_host_object_named(host, (GLint)cached->name) != NULL;
}

GLuint fp_find_framebuffer(fp_framebuffer_cache *cache, fp_host *host, const fp_host_attachments *wanted)
{
    entry *oldest = NULL;
    for (entry *cached = cache->entries; cached < cache->entries + FP_CACHED_FRAMEBUFFERS; cached++) {
        if (cached->name && !cached->is_stale && memcmp(&cached->attachments, wanted, sizeof *wanted) == 0) {
            cached->last_use = ++cache->clock;
            return cached->name;
        }
        if ((!oldest || cached->last_use < oldest->last_use) && !is_bound(host, cached))
            oldest = cached;
    }
    if (!oldest || !build(host, oldest, wanted))
        return 0;
    oldest->last_use = ++cache->clock;
    return oldest->name;
}

void fp_mark_framebuffers_stale(fp_framebuffer_cache *cache)
{
    for (int i = 0; i < FP_CACHED_FRAMEBUFFERS; i++)
        cache->entries[i].is_stale = cache->entries[i].name != 0;
}

void fp_delete_stale_framebuffers(fp_framebuffer_cache *cache, fp_host *host)
{
    for (entry *cached = cache->entries; cached < cache->entries + FP_CACHED_FRAMEBUFFERS; cached++) {
        if (cached->is_stale && !is_bound(host, cached)) {
            fp_host_begin(host);
            drop(host, cached);
        }
    }
}

void fp_free_framebuffers(fp_framebuffer_cache *cache, fp_host *host)
{
    for (int i = 0; i < FP_CACHED_FRAMEBUFFERS; i++)
        if (cache->entries[i].name)
            drop(host, &cache->entries[i]);
}
