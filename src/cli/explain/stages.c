#include "cli/explain/stages.h"

#include "cli/explain/lens.h"
#include "cli/explain/verdict.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static void print_matrix(const char *name, const double m[16])
{
    printf("\n%s\n", name);
    for (int row = 0; row < 4; row++) {
        printf("%8s", "");
        for (int column = 0; column < 4; column++)
            fp_print_number(m[4 * column + row]);
        putchar('\n');
    }
}

static const char *clip_origin(const fixpipe_view *view)
{
    return view->conventions & FIXPIPE_UPPER_LEFT ? "GL_UPPER_LEFT" : "GL_LOWER_LEFT";
}

static const char *clip_depth_mode(const fixpipe_view *view)
{
    return view->conventions & FIXPIPE_ZERO_TO_ONE ? "GL_ZERO_TO_ONE" : "GL_NEGATIVE_ONE_TO_ONE";
}

void fp_print_view(const fixpipe_view *view, const fixpipe_view *previous)
{
#define IS_NEW(part) (memcmp(view->part, previous->part, sizeof view->part) != 0)
    if (!previous || IS_NEW(viewport) || IS_NEW(depth_range))
        printf("\nviewport %g, %g, %g, %g; depth range %g to %g\n", view->viewport[0], view->viewport[1],
               view->viewport[2], view->viewport[3], view->depth_range[0], view->depth_range[1]);
    if (view->conventions != (previous ? previous->conventions : 0))
        printf("\nclip control %s, %s\n", clip_origin(view), clip_depth_mode(view));
    if (!previous || IS_NEW(projection))
        print_matrix("projection matrix", view->projection);
    if (!previous || IS_NEW(modelview))
        print_matrix("modelview matrix", view->modelview);
#undef IS_NEW
}

static void print_stage(const char *name, const float *coordinates, int count)
{
    printf("  %-6s", name);
    for (int i = 0; i < count; i++)
        fp_print_number(coordinates[i]);
    putchar('\n');
}

static void print_depth(fp_vertex_depth depth, int bits)
{
    if (!depth.is_stored)
        return;
    printf("  stored %13lu in %d bits", depth.stored, bits);
    if (!isnan(depth.step))
        printf("; one step spans %.3g at distance %.7g", depth.step, depth.distance);
    putchar('\n');
}

void fp_print_stages(const fixpipe_vertex_trace *trace, const fixpipe_view *view, int bits)
{
    print_stage("object", trace->object, 4);
    if (!isnan(trace->eye[3]) || (trace->clip_code & FIXPIPE_CLIP_NOT_FINITE))
        print_stage("eye", trace->eye, 4);
    print_stage("clip", trace->clip, 4);
    print_stage("NDC", trace->ndc, 3);
    fputs("  window", stdout);
    fp_print_window((double[]){trace->window[0], trace->window[1], trace->window[2]});
    putchar('\n');
    print_depth(fp_depth_of(trace, view, bits), bits);
}

void fp_json_view(fp_json *json, const fixpipe_view *view)
{
    fp_json_open(json, NULL, '{');
    fp_json_doubles(json, "viewport", view->viewport, 4);
    fp_json_doubles(json, "depth_range", view->depth_range, 2);
    fp_json_string(json, "clip_origin", clip_origin(view));
    fp_json_string(json, "clip_depth_mode", clip_depth_mode(view));
    fp_json_doubles(json, "projection", view->projection, 16);
    fp_json_doubles(json, "modelview", view->modelview, 16);
    fp_json_close(json, '}');
}

void fp_json_stages(fp_json *json, const fixpipe_vertex_trace *trace, const fixpipe_view *view, int bits)
{
    fp_json_floats(json, "object", trace->object, 4);
    fp_json_floats(json, "eye", trace->eye, 4);
    fp_json_floats(json, "clip", trace->clip, 4);
    fp_json_floats(json, "ndc", trace->ndc, 3);
    fp_json_floats(json, "window", trace->window, 3);
    const fp_vertex_depth depth = fp_depth_of(trace, view, bits);
    fp_json_number(json, "distance", depth.distance);
    fp_json_number(json, "stored_depth", depth.is_stored ? (double)depth.stored : NAN);
    fp_json_number(json, "depth_step", depth.step);
    fp_json_open(json, "clipped_by", '[');
    for (int bit = 0; trace->clip_code >> bit; bit++)
        if (trace->clip_code >> bit & 1 && fp_plane_name(bit))
            fp_json_string(json, NULL, fp_plane_name(bit));
    fp_json_close(json, ']');
}
