#include "device/host/targets.h"

static bool names_both(GLenum buffer)
{
    return buffer == GL_FRONT_AND_BACK || buffer == GL_LEFT || buffer == GL_RIGHT;
}

bool fp_names_front(GLenum buffer)
{
    return names_both(buffer) || buffer == GL_FRONT || buffer == GL_FRONT_LEFT || buffer == GL_FRONT_RIGHT;
}

bool fp_names_back(GLenum buffer)
{
    return names_both(buffer) || buffer == GL_BACK || buffer == GL_BACK_LEFT || buffer == GL_BACK_RIGHT;
}

/* A context keeps its choice when it moves to a window with fewer buffers. */
static GLint nearest_buffer(const fp_surface *window, GLenum buffer)
{
    if (!window->is_stereo && buffer == GL_RIGHT)
        buffer = GL_LEFT;
    else if (!window->is_stereo && (buffer == GL_FRONT_RIGHT || buffer == GL_BACK_RIGHT))
        buffer = buffer == GL_FRONT_RIGHT ? GL_FRONT : GL_BACK;
    return (GLint)(window->is_double_buffered || fp_names_front(buffer) ? buffer : GL_FRONT);
}

void fp_host_bind_object(fp_host *host, bool is_drawn, const fp_host_object *object)
{
    fp_host_object *bound = is_drawn ? &host->drawn_object : &host->read_object;
    if (is_drawn && bound->name)
        host->surface = host->surface_behind;
    if (is_drawn && object) {
        host->surface_behind = host->surface;
        host->surface = object->surface;
    }
    bound->name = 0;
    if (object)
        *bound = *object;
}

const fp_host_object *fp_host_object_named(const fp_host *host, GLint name)
{
    if (name && host->read_object.name == (GLuint)name)
        return &host->read_object;
    return name && host->drawn_object.name == (GLuint)name ? &host->drawn_object : NULL;
}

/* Nothing is encoded as sRGB, or decoded, on its way to or from one of GL's objects. */
static bool target_object(const fp_host_object *object, GLint *framebuffer, fp_host_state *state)
{
    if (object->name) {
        *framebuffer = (GLint)object->name;
        state->enables &= ~FP_HOST_FRAMEBUFFER_SRGB;
    }
    return object->name;
}

void fp_host_target_draws(const fp_host *host, fp_host_state *state)
{
    const GLenum buffer = host->framebuffer->draw_buffer;
    const fp_stand_ins *own = &host->stand_ins;
    state->draw_framebuffer = host->saved.draw_framebuffer;
    if (buffer != GL_NONE)
        state->draw_buffer = own->hides_front ? GL_BACK : nearest_buffer(&host->window, buffer);
    if (target_object(&host->drawn_object, &state->draw_framebuffer, state) || state->draw_framebuffer)
        return;
    if (host->window.is_srgb)
        state->enables &= ~FP_HOST_FRAMEBUFFER_SRGB;
    if (own->front && fp_names_front(buffer))
        state->draw_framebuffer = (GLint)(fp_names_back(buffer) ? own->both : own->front);
    else
        state->draw_framebuffer = (GLint)own->back;
}

void fp_host_target_reads(const fp_host *host, GLenum buffer, fp_host_state *state)
{
    const fp_stand_ins *own = &host->stand_ins;
    const GLuint front = host->reads_elsewhere ? own->read_front : own->front;
    const GLuint back = host->reads_elsewhere ? 0 : own->back;
    state->read_framebuffer = host->saved.read_framebuffer;
    if (buffer != GL_NONE && !own->lacks_front && (!own->hides_front || host->reads_elsewhere))
        state->read_buffer =
            nearest_buffer(&host->read_window, buffer == GL_FRONT_AND_BACK ? GL_FRONT : buffer);
    if (target_object(&host->read_object, &state->read_framebuffer, state) || state->read_framebuffer)
        return;
    if (buffer != GL_NONE && host->read_window.is_srgb)
        state->enables &= ~FP_HOST_FRAMEBUFFER_SRGB;
    state->read_framebuffer = (GLint)(front && fp_names_front(buffer) ? front : back);
}

/* Mesa gives each buffer that glDrawBuffer names its own output. Other drivers use the first. */
int fp_host_count_outputs(const fp_host *host)
{
    const GLenum buffer = host->framebuffer->draw_buffer;
    if (host->drawn_object.name || host->saved.draw_framebuffer)
        return host->surface.draw_buffers;
    if (host->limits.is_gles)
        return host->stand_ins.front && names_both(buffer) ? 2 : 1;
    const bool has_both_eyes = buffer == GL_FRONT_AND_BACK || buffer == GL_FRONT || buffer == GL_BACK;
    return 1 << ((names_both(buffer) && host->window.is_double_buffered) +
                 (has_both_eyes && host->window.is_stereo));
}

int fp_host_entry_of_output(const fp_host *host, int output)
{
    /* Mesa's order, and that of the stand-ins. */
    static const GLenum orders[2][4] = {{GL_FRONT_LEFT, GL_BACK_LEFT, GL_FRONT_RIGHT, GL_BACK_RIGHT},
                                        {GL_BACK_LEFT, GL_FRONT_LEFT, GL_BACK_RIGHT, GL_FRONT_RIGHT}};
    const fp_buffer_list *list = &host->framebuffer->listed;
    if (host->surface.is_object)
        return output;
    for (int i = 0; i < 4; i++)
        for (int entry = 0; entry < list->count; entry++)
            if (list->names[entry] == orders[host->stand_ins.front != 0][i] && output-- == 0)
                return entry;
    return 0;
}
