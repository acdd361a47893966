/* The words for a draw and its cause. */
#include "cli/explain/verdict.h"
#include "cli/run/explain/frame.h"
#include "gl/context/debug.h"
#include "math/matrix.h"
#include "math/vector.h"
#include "state/texture.h"

#include <math.h>

const char *fp_cause_name(fp_cause cause)
{
    static const char *const names[FP_SHOWS + 1] = {
        "no_list",      "stray_vertex", "no_vertex_array", "too_few_vertices",   "render_mode",
        "clipped",      "culled",       "no_fragment",     "scissor_test",       "alpha_test",
        "stencil_test", "depth_test",   "draw_buffer",     "color_mask",         "blending",
        "cleared",      "covered",      "lighting",        "incomplete_texture", "blank_picture"};
    return names[cause];
}

const char *fp_mode_name(GLenum mode)
{
    static const char *const names[] = {
        "GL_POINTS",         "GL_LINES",        "GL_LINE_LOOP", "GL_LINE_STRIP", "GL_TRIANGLES",
        "GL_TRIANGLE_STRIP", "GL_TRIANGLE_FAN", "GL_QUADS",     "GL_QUAD_STRIP", "GL_POLYGON"};
    return mode < FP_COUNT_OF(names) ? names[mode] : NULL;
}

void fp_say_error(char *words, GLenum error)
{
    fp_say(words, "%s", FP_NAME(error));
}

void fp_say_call(char *words, const fp_draw *draw)
{
    const fp_part_record *record = draw->part->record;
    fp_say(words, "%s", record->call);
    if (record->list)
        fp_say(words, "(%u)", record->list);
    else if (record->kind == FP_PART_VERTICES &&
             (strcmp(record->call, "glBegin") == 0 || strstr(record->call, "Draw")))
        fp_say(words, "(%s)", fp_mode_name(record->mode));
}

fixpipe_view fp_trusted_view(const fixpipe_view *view, const fp_settings_record *settings)
{
    fixpipe_view trusted = *view;
    if (settings->has_vertex_shader)
        memset(trusted.projection, 0, sizeof trusted.projection);
    return trusted;
}

void fp_say_texture(char *words, const fp_texture_record *texture)
{
    static const char *const targets[FP_TEXTURE_KINDS] = {"1D", "2D", "RECTANGLE", "3D", "CUBE_MAP"};
    fp_say(words, "incomplete texture %u (GL_TEXTURE_%s, unit %d): ", texture->name, targets[texture->kind],
           texture->unit);
    switch (texture->fault) {
    case FP_TEXTURE_LACKS_IMAGE: fp_say(words, "level %d has no image", texture->level); break;
    case FP_TEXTURE_FACES_DIFFER:
        fp_say(words, "the six faces of level %d are not all there and alike", texture->level);
        break;
    case FP_TEXTURE_LACKS_MIPMAP:
        fp_say(
            words,
            "GL_TEXTURE_MIN_FILTER is %s, which needs mipmaps, but level %d is missing. Set it to GL_LINEAR",
            FP_NAME(texture->min_filter), texture->level);
        break;
    case FP_TEXTURE_MIPMAP_DIFFERS:
        fp_say(words, "mipmap level %d is %d x %d in %s, but must be %d x %d in %s with the same border",
               texture->level, texture->size[0], texture->size[1],
               texture->format <= 4 ? "a numbered format" : FP_NAME(texture->format), texture->due_size[0],
               texture->due_size[1],
               texture->due_format <= 4 ? "a numbered format" : FP_NAME(texture->due_format));
        break;
    default: fp_say(words, "GL_TEXTURE_MAX_LEVEL is below GL_TEXTURE_BASE_LEVEL"); break;
    }
    fp_say(words, texture->is_for_shader ? ". The shader reads black from it" : ". GL draws without it");
}

/* In the words of `fixpipe explain`, for a vertex that stands for the draw. */
static void say_geometry(char *words, const fp_frame *frame, const fp_draw *draw)
{
    const fp_part *part = draw->part;
    const fp_part_record *record = part->record;
    const fixpipe_view view = fp_trusted_view(&frame->views[part->view], part->settings);
    const bool is_raster = record->kind == FP_PART_PIXELS;
    const bool is_clipped = draw->cause == FP_CAUSE_CLIPPED;
    fp_recorded_vertex vertex = {.trace.clip = {0, 0, 0, 1}};
    vertex.fates = FP_BIT(draw->cause == FP_CAUSE_CULLED ? FIXPIPE_FATE_CULLED : FIXPIPE_FATE_CLIPPED);
    if (is_clipped && record->outside.clip_code) {
        vertex.trace = record->outside;
        if (record->common_code && !(vertex.trace.clip_code & FIXPIPE_CLIP_NOT_FINITE))
            vertex.trace.clip_code &= record->common_code;
    }
    char verdict[FP_SENTENCE_SIZE];
    fp_verdict(&vertex, &view, verdict);
    if (is_raster && is_clipped)
        fp_say(words, "the raster position is invalid%s", record->outside.clip_code ? ": " : "");
    if (!is_raster || !is_clipped || record->outside.clip_code)
        fp_say(words, "%s", strchr(verdict, ':') + 2);
    if (is_clipped && !is_raster && !record->common_code &&
        !(vertex.trace.clip_code & FIXPIPE_CLIP_NOT_FINITE))
        fp_say(words, "; the other vertices lie outside other planes");
    if (draw->cause == FP_CAUSE_CULLED)
        fp_say(words, " (%s; the front is %s)", FP_NAME(part->settings->polygon.cull_face),
               FP_NAME(part->settings->polygon.front_face));
}

static void say_box(char *words, const fp_part_record *record)
{
    fp_say(words, "it spans x %.6g to %.6g and y %.6g to %.6g", record->window_low[0], record->window_high[0],
           record->window_low[1], record->window_high[1]);
}

static void say_no_fragment(char *words, const fp_part *part)
{
    const fp_part_record *record = part->record;
    const fp_settings_record *settings = part->settings;
    if (record->kind == FP_PART_PIXELS) {
        fp_say(words, "it sets no pixel of the %s; the raster position is %.6g, %.6g",
               settings->framebuffer ? "framebuffer" : "window", record->window_low[0],
               record->window_low[1]);
        return;
    }
    fp_say(words, "it covers no pixel of the %s", settings->framebuffer ? "framebuffer" : "window");
    if (settings->has_fragment_shader)
        fp_say(words, ", or the fragment shader discards them all");
    if (record->mode >= GL_TRIANGLES ? settings->raster.polygon_stipple : settings->raster.line.stipple)
        fp_say(words, ", or its stipple leaves none");
    if (record->window_low[0] <= record->window_high[0]) {
        fp_say(words, "; ");
        say_box(words, record);
    }
}

static void say_depth_test(char *words, const fp_part *part, const fixpipe_view *view)
{
    const GLenum function = part->settings->raster.depth_function;
    const bool wants_less = function == GL_LESS || function == GL_LEQUAL;
    const bool wants_greater = function == GL_GREATER || function == GL_GEQUAL;
    const double low = part->record->window_low[2], high = part->record->window_high[2];
    fp_say(words, "every fragment fails the depth test (%s), at depth %.7g", FP_NAME(function), low);
    if (high > low)
        fp_say(words, " to %.7g", high);
    if (function == GL_NEVER)
        return;
    if (!part->settings->has_vertex_shader && view->projection[11] != 0 && view->projection[14] == 0)
        fp_say(words, "; the near plane is at 0, which gives all points one depth");
    else if (!part->depth_clear)
        fp_say(words,
               "; the frame has not cleared the depth buffer (GL_DEPTH_BUFFER_BIT, with glDepthMask on)");
    else if ((wants_less && low >= part->depth_clear->depth) ||
             (wants_greater && high <= part->depth_clear->depth))
        fp_say(words, "; the depth buffer was cleared to %g", part->depth_clear->depth);
    else if (wants_less || wants_greater)
        fp_say(words, "; earlier draws hide it");
}

static void say_test(char *words, const fp_draw *draw)
{
    const fp_part_record *record = draw->part->record;
    const fp_settings_record *settings = draw->part->settings;
    const fp_raster_state *raster = &settings->raster;
    const fp_stencil_face *face = &raster->stencil.faces[FP_STENCIL_FRONT];
    if (draw->cause == FP_CAUSE_SCISSOR) {
        fp_say(words, "every fragment fails the scissor test: the box is %d, %d, %d, %d, and ",
               raster->scissor[0], raster->scissor[1], raster->scissor[2], raster->scissor[3]);
        say_box(words, record);
    } else if (draw->cause == FP_CAUSE_ALPHA) {
        fp_say(words, "every fragment fails the alpha test (%s, %g)", FP_NAME(raster->alpha_function),
               raster->alpha_reference);
        if (!settings->has_fragment_shader && record->kind == FP_PART_VERTICES)
            fp_say(words, "; its alpha is %g to %g%s", record->color_low[3], record->color_high[3],
                   settings->is_textured ? " before texturing" : "");
    } else {
        fp_say(words, "every fragment fails the stencil test (%s, reference %d, mask 0x%X)",
               FP_NAME(face->function), face->reference, face->value_mask);
    }
}

static void say_blank_picture(char *words, const fp_frame *frame, const fp_part *part)
{
    const fp_settings_record *settings = part->settings;
    const fp_raster_state *raster = &settings->raster;
    const float *color = part->record->color_high;
    const struct {
        bool applies;
        const char *name;
    } suspects[] = {{memchr(raster->color_mask, 0, 3) != NULL, "the colour mask"},
                    {settings->has_fragment_shader, "the fragment shader"},
                    {settings->is_textured, "its texture"},
                    {raster->fog.enabled && !settings->has_fragment_shader, "fog"},
                    {raster->blend.enabled, "blending"},
                    {raster->color_logic_op, "the logic operation"}};
    bool is_background = !settings->has_fragment_shader && !settings->ignores_color;
    for (int i = 0; i < 3; i++)
        is_background &= fabsf(color[i] * 255 - (float)frame->end->color[i]) <= 2;
    if (is_background) {
        fp_say(words, "its colour (%.3g, %.3g, %.3g) is that of the background", color[0], color[1],
               color[2]);
        return;
    }
    int count = 0;
    fp_say(words, "it passes every test, but leaves no trace in the picture");
    for (size_t i = 0; i < FP_COUNT_OF(suspects); i++)
        if (suspects[i].applies)
            fp_say(words, "%s%s", count++ ? ", " : "; look at ", suspects[i].name);
    if (part->draw < frame->draw_count)
        fp_say(words, count ? ", or a later draw that covers it" : ": a later draw covers it");
}

static void say_draw_buffer(char *words, const fp_settings_record *settings)
{
    if (settings->has_color_buffer)
        fp_say(words, "it goes to the front buffer, which the swap then replaces");
    else if (settings->framebuffer)
        fp_say(words, "framebuffer %u has no colour buffer to draw to; only depth and stencil can change",
               settings->framebuffer);
    else
        fp_say(words, "the draw buffer is GL_NONE; only depth and stencil can change");
}

void fp_say_verdict(char *words, const fp_frame *frame, const fp_draw *draw)
{
    const fp_part *part = draw->part;
    const fixpipe_view *view = &frame->views[part->view];
    const fp_blend_state *blend = &part->settings->raster.blend;
    fp_say(words, draw->cause == FP_SHOWS            ? "visible"
                  : draw->cause == FP_CAUSE_LIGHTING ? "black from lighting: "
                                                     : "not visible: ");
    switch (draw->cause) {
    case FP_CAUSE_NO_LIST: fp_say(words, "there is no list %u in this context", part->record->list); break;
    case FP_CAUSE_STRAY_VERTEX: fp_say(words, "a vertex outside glBegin and glEnd is ignored"); break;
    case FP_CAUSE_NO_POSITIONS: fp_say(words, "GL_VERTEX_ARRAY is not enabled (glEnableClientState)"); break;
    case FP_CAUSE_TOO_FEW_VERTICES:
        if (draw->vertices == 0)
            fp_say(words, "it has no vertices");
        else
            fp_say(words, "its primitive is incomplete: too few vertices (%u for %s)", part->record->vertices,
                   fp_mode_name(part->record->mode));
        break;
    case FP_CAUSE_RENDER_MODE:
        fp_say(words, "the render mode is %s", FP_NAME(part->settings->render_mode));
        break;
    case FP_CAUSE_CLIPPED:
    case FP_CAUSE_CULLED: say_geometry(words, frame, draw); break;
    case FP_CAUSE_NO_FRAGMENT:
        if (part->record->kind == FP_PART_VERTICES && (view->viewport[2] == 0 || view->viewport[3] == 0))
            say_geometry(words, frame, draw);
        else
            say_no_fragment(words, part);
        break;
    case FP_CAUSE_SCISSOR:
    case FP_CAUSE_ALPHA:
    case FP_CAUSE_STENCIL: say_test(words, draw); break;
    case FP_CAUSE_DEPTH: say_depth_test(words, part, view); break;
    case FP_CAUSE_DRAW_BUFFER: say_draw_buffer(words, part->settings); break;
    case FP_CAUSE_COLOR_MASK:
        fp_say(words, "the colour mask (glColorMask) keeps red, green and blue from being written");
        break;
    case FP_CAUSE_BLENDING:
        fp_say(words, "blending leaves the picture as it is: %s",
               blend->source_rgb == GL_ZERO ? "the source factor is GL_ZERO" : "its alpha is 0");
        break;
    case FP_CAUSE_CLEARED:
        fp_say(words, "it is cleared later, by glClear %s",
               fp_site_of(&frame->sites, part->clear_site)->words);
        break;
    case FP_CAUSE_COVERED:
        fp_say(words, "it is wholly covered later, by draw %u %s", part->covering_draw,
               fp_site_of(&frame->sites, frame->draws[part->covering_draw - 1].site)->words);
        break;
    case FP_CAUSE_LIGHTING: fp_say_darkness(words, part, view); break;
    case FP_CAUSE_TEXTURE: fp_say_texture(words, &part->settings->texture); break;
    case FP_CAUSE_BLANK_PICTURE: say_blank_picture(words, frame, part); break;
    case FP_SHOWS: break;
    }
    double inverse[16];
    if (draw->cause >= FP_CAUSE_CLIPPED && draw->cause <= FP_CAUSE_NO_FRAGMENT &&
        !part->settings->has_vertex_shader && fp_are_finite(view->modelview, 16) &&
        !fp_mat4_invert(inverse, view->modelview))
        fp_say(
            words,
            "; the modelview matrix is singular, as after a scale of 0 or a gluLookAt along its up vector");
}
