/* Acquires and releases the host, and keeps the record of its bindings in between. */
#include "device/host/host.h"
#include "device/host/webgl_watch.h"

static const GLenum targets[FP_HOST_TARGETS] = {GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP};

static GLint integer(const fp_host *host, GLenum name)
{
    GLint value = 0;
    fp_host_get_integers(host, name, &value);
    return value;
}

static void activate(fp_host *host, GLint unit)
{
    if (host->active_unit != unit)
        host->gl.ActiveTexture(GL_TEXTURE0 + unit);
    host->active_unit = unit;
}

static fp_host_unit read_unit(fp_host *host, int unit)
{
    activate(host, unit);
    return (fp_host_unit){{integer(host, GL_TEXTURE_BINDING_2D), integer(host, GL_TEXTURE_BINDING_3D),
                           integer(host, GL_TEXTURE_BINDING_CUBE_MAP)},
                          integer(host, GL_SAMPLER_BINDING)};
}

static void apply_unit(fp_host *host, int unit, const fp_host_unit *to)
{
    fp_host_unit *from = &host->units[unit];
    for (int i = 0; i < FP_HOST_TARGETS; i++) {
        if (from->textures[i] == to->textures[i])
            continue;
        activate(host, unit);
        host->gl.BindTexture(targets[i], to->textures[i]);
    }
    if (from->sampler != to->sampler)
        host->gl.BindSampler(unit, to->sampler);
    *from = *to;
}

void fp_host_bind_texture(fp_host *host, int unit, GLenum target, GLuint name)
{
    if (!host->noted_units)
        host->active_unit = host->saved_active_unit = integer(host, GL_ACTIVE_TEXTURE) - GL_TEXTURE0;
    if (!(host->noted_units & FP_BIT(unit)))
        host->units[unit] = host->saved_units[unit] = read_unit(host, unit);
    host->noted_units |= FP_BIT(unit);
    fp_host_unit wanted = host->units[unit];
    wanted.sampler = 0;
    for (int i = 0; i < FP_HOST_TARGETS; i++)
        if (targets[i] == target)
            wanted.textures[i] = (GLint)name;
    apply_unit(host, unit, &wanted);
}

void fp_host_edit_texture(fp_host *host, GLenum target, GLuint name)
{
    fp_host_bind_texture(host, FP_SCRATCH_UNIT, target, name);
    activate(host, FP_SCRATCH_UNIT);
}

static GLint block_value(const fp_host *host, GLenum name, int block)
{
    const GLuint binding = FP_FIRST_BLOCK_BINDING + block;
    GLint value = 0;
    if (!host->is_watched || !fp_webgl_recall(name + (binding << 16), false, &value, NULL))
        host->gl.GetIntegeri_v(name, binding, &value);
    return value;
}

void fp_host_bind_block(fp_host *host, int block, fp_host_block range)
{
    if (!(host->noted_blocks & FP_BIT(block)))
        host->blocks[block] = host->saved_blocks[block] =
            (fp_host_block){block_value(host, GL_UNIFORM_BUFFER_BINDING, block),
                            block_value(host, GL_UNIFORM_BUFFER_START, block),
                            block_value(host, GL_UNIFORM_BUFFER_SIZE, block)};
    host->noted_blocks |= FP_BIT(block);
    if (memcmp(&host->blocks[block], &range, sizeof range) == 0)
        return;
    const GLuint binding = FP_FIRST_BLOCK_BINDING + block;
    if (range.buffer && range.size > 0)
        host->gl.BindBufferRange(GL_UNIFORM_BUFFER, binding, range.buffer, range.offset, range.size);
    else
        host->gl.BindBufferBase(GL_UNIFORM_BUFFER, binding, range.buffer);
    host->blocks[block] = range;
    host->state.uniform_buffer = range.buffer;
}

enum { UNKNOWN_TEXTURE = -1 };

GLuint fp_host_create_texture(fp_host *host)
{
    GLuint name = 0;
    host->gl.GenTextures(1, &name);
    FP_EACH_BIT (unit, host->noted_units)
        for (int i = 0; i < FP_HOST_TARGETS; i++)
            if (host->units[unit].textures[i] == (GLint)name)
                host->units[unit].textures[i] = UNKNOWN_TEXTURE;
    return name;
}

void fp_host_forget_textures(fp_host *host)
{
    FP_EACH_BIT (unit, host->noted_units)
        for (int i = 0; i < FP_HOST_TARGETS; i++)
            host->units[unit].textures[i] = UNKNOWN_TEXTURE;
}

/* Deleting an object unbinds it. */
static void forget(GLint *binding, GLuint name)
{
    if (*binding == (GLint)name)
        *binding = 0;
}

void fp_host_delete_buffer(fp_host *host, GLuint name)
{
    host->gl.DeleteBuffers(1, &name);
    forget(&host->state.array_buffer, name);
    forget(&host->state.uniform_buffer, name);
}

void fp_host_delete_texture(fp_host *host, GLuint name)
{
    host->gl.DeleteTextures(1, &name);
    FP_EACH_BIT (unit, host->noted_units)
        for (int i = 0; i < FP_HOST_TARGETS; i++)
            forget(&host->units[unit].textures[i], name);
}

void fp_host_delete_framebuffer(fp_host *host, GLuint name)
{
    host->gl.DeleteFramebuffers(1, &name);
    forget(&host->state.draw_framebuffer, name);
    forget(&host->state.read_framebuffer, name);
}

void fp_host_delete_renderbuffer(fp_host *host, GLuint name)
{
    host->gl.DeleteRenderbuffers(1, &name);
    forget(&host->state.renderbuffer, name);
}

void fp_host_acquire(fp_host *host)
{
    if (host->is_acquired)
        return;
    host->is_acquired = true;
    if (host->is_exclusive)
        return;
    fp_host_read_state(host, &host->state);
    host->saved = host->state;
    fp_host_describe_surface(host);
}

void fp_host_restore(fp_host *host)
{
    FP_EACH_BIT (block, host->noted_blocks)
        fp_host_bind_block(host, (int)block, host->saved_blocks[block]);
    host->noted_blocks = 0;
    fp_host_apply(host, &host->saved);
    FP_EACH_BIT (unit, host->noted_units)
        apply_unit(host, (int)unit, &host->saved_units[unit]);
    if (host->noted_units)
        activate(host, host->saved_active_unit);
    host->noted_units = 0;
}

void fp_host_release(fp_host *host)
{
    if (host->is_acquired && !host->is_exclusive)
        fp_host_restore(host);
    host->is_acquired = false;
}

/* Each word of `now` that differs from `expected` goes into both that and `saved`. */
static bool adopt(void *saved, void *expected, const void *now, size_t size)
{
    const bool differs = memcmp(expected, now, size) != 0;
    for (size_t at = 0; at < size; at += sizeof(GLint))
        if (memcmp((char *)expected + at, (const char *)now + at, sizeof(GLint)) != 0)
            memcpy((char *)saved + at, (const char *)now + at, sizeof(GLint));
    memcpy(expected, now, size);
    return differs;
}

bool fp_host_notice_changes(fp_host *host)
{
    if (!host->is_acquired || host->is_exclusive)
        return false;
    /* The program cannot have drawn with fixpipe's shader in use, so that spares most frames the queries. */
    if (host->state.program != host->saved.program &&
        integer(host, GL_CURRENT_PROGRAM) == host->state.program &&
        integer(host, GL_DRAW_FRAMEBUFFER_BINDING) == host->state.draw_framebuffer)
        return false;
    fp_host_state now = host->state;
    fp_host_read_state(host, &now);
    const GLint toggled = now.enables ^ host->state.enables;
    const GLint enables = (host->saved.enables & ~toggled) | (now.enables & toggled);
    const bool has_changed = adopt(&host->saved, &host->state, &now, sizeof now);
    host->saved.enables = enables;
    if (has_changed && host->noted_units) {
        const GLint active = integer(host, GL_ACTIVE_TEXTURE) - GL_TEXTURE0;
        adopt(&host->saved_active_unit, &host->active_unit, &active, sizeof active);
        FP_EACH_BIT (unit, host->noted_units) {
            const fp_host_unit bound = read_unit(host, (int)unit);
            adopt(&host->saved_units[unit], &host->units[unit], &bound, sizeof bound);
        }
    }
    return has_changed;
}
