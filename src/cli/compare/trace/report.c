/* Prints what the comparison of a program or a trace has found, as text or JSON. */
#include "cli/compare/trace/findings.h"

#include <inttypes.h>

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void print_mismatch(const fp_mismatch *mismatch)
{
    const fp_likeness *found = &mismatch->likeness;
    printf("    %zu of %d x %d pixels are wrong, by up to %d of 255, and %zu more differ on edges\n",
           found->wrong, found->width, found->height, found->largest_color, found->on_edges);
    if (mismatch->saved.are_written) {
        fputs("    ", stdout);
        fp_print_saved(&mismatch->saved);
    }
}

static void print_draw(const char *event, const fp_named_draw *named)
{
    printf("  %s after call %" PRIu32 "%s: %s\n", event, named->draw.call,
           named->draw.is_offscreen ? ", in a framebuffer object" : "", named->text);
    if (named->draw.origin)
        printf("    which draws the calls from %" PRIu32 ": %s\n", named->draw.origin, named->origin_text);
}

static void print_parting(const fp_findings *findings)
{
    print_draw("the pictures part", &findings->culprit);
    if (findings->parting.call)
        print_mismatch(&findings->parting);
    if (*findings->onset.text)
        print_draw("most of those pixels were wrong before it, the first", &findings->onset);
}

static void print_text(const fp_session *session, const fp_findings *findings)
{
    const char *name = session->options->files[0];
    const size_t count = findings->compared;
    size_t wrong = 0;
    size_t on_edges = 0;
    for (size_t i = 0; findings->frames && i < session->outline.frame_count; i++) {
        wrong = findings->frames[i].wrong > wrong ? findings->frames[i].wrong : wrong;
        on_edges = findings->frames[i].on_edges > on_edges ? findings->frames[i].on_edges : on_edges;
    }
    if (count > 0)
        printf("%s: %zu frame%s, against Mesa's own pictures\n"
               "  Mesa:    %s\n"
               "  fixpipe: %s\n"
               "  at most %zu pixel%s of a frame wrong by more than %d of 255, and %zu on edges\n",
               name, count, plural(count), findings->drivers[FP_ON_MESA], findings->drivers[FP_ON_FIXPIPE],
               wrong, plural(wrong), (int)session->options->tolerance, on_edges);
    if (findings->differing) {
        printf("  frame %zu is the first to differ; it ends at call %" PRIu32 "\n",
               findings->first_differing + 1, findings->frame.call);
        print_mismatch(&findings->frame);
    }
    if (*findings->culprit.text)
        print_parting(findings);
    for (int i = 0; i < session->note_count; i++)
        printf("  note: %s\n", session->notes[i]);
    if (findings->differing)
        printf("%s: the pictures DISAGREE in %zu of %zu frame%s\n", name, findings->differing, count,
               plural(count));
    else if (!*session->error)
        printf("%s: the pictures agree\n", name);
}

static void json_likeness(fp_json *json, uint32_t call, const fp_likeness *found)
{
    fp_json_number(json, "call", call);
    fp_json_doubles(json, "size", (double[]){found->width, found->height}, 2);
    fp_json_number(json, "wrong_pixels", (double)found->wrong);
    fp_json_number(json, "on_edges", (double)found->on_edges);
    fp_json_number(json, "largest_color", found->largest_color);
}

static void json_draw(fp_json *json, const fp_named_draw *named)
{
    fp_json_string(json, "text", named->text);
    if (named->draw.origin) {
        fp_json_open(json, "origin", '{');
        fp_json_number(json, "call", named->draw.origin);
        fp_json_string(json, "text", named->origin_text);
        fp_json_close(json, '}');
    }
}

static void json_difference(fp_json *json, const fp_findings *findings)
{
    const fp_mismatch *parting = findings->parting.call ? &findings->parting : &findings->frame;
    fp_json_open(json, "difference", '{');
    fp_json_number(json, "frame", (double)findings->first_differing + 1);
    json_likeness(json, parting->call, &parting->likeness);
    json_draw(json, &findings->culprit);
    if (*findings->onset.text) {
        fp_json_open(json, "onset", '{');
        fp_json_number(json, "call", findings->onset.draw.call);
        json_draw(json, &findings->onset);
        fp_json_close(json, '}');
    }
    fp_json_bool(json, "framebuffer_object", findings->culprit.draw.is_offscreen);
    fp_json_number(json, "replays", findings->replays);
    fp_json_saved(json, "pictures", &parting->saved);
    fp_json_saved(json, "frame_pictures", &findings->frame.saved);
    fp_json_close(json, '}');
}

static void print_json(const fp_session *session, const fp_findings *findings)
{
    fp_json json = {0};
    fp_json_open(&json, NULL, '{');
    fp_json_number(&json, "format", FP_JSON_FORMAT_VERSION);
    fp_json_string(&json, "name", session->options->files[0]);
    fp_json_bool(&json, "agree", !findings->differing && !*session->error);
    if (*session->error)
        fp_json_string(&json, "error", session->error);
    fp_json_string(&json, "mesa", *findings->drivers[FP_ON_MESA] ? findings->drivers[FP_ON_MESA] : NULL);
    fp_json_string(&json, "fixpipe",
                   *findings->drivers[FP_ON_FIXPIPE] ? findings->drivers[FP_ON_FIXPIPE] : NULL);
    fp_json_number(&json, "tolerance", (double)session->options->tolerance);
    fp_json_open(&json, "frames", '[');
    for (size_t i = 0; findings->frames && i < session->outline.frame_count; i++) {
        if (findings->frames[i].width == 0)
            continue;
        fp_json_open(&json, NULL, '{');
        fp_json_number(&json, "frame", (double)i + 1);
        fp_json_bool(&json, "agree", findings->frames[i].agrees);
        json_likeness(&json, session->outline.frames[i].call, &findings->frames[i]);
        fp_json_close(&json, '}');
    }
    fp_json_close(&json, ']');
    if (*findings->culprit.text)
        json_difference(&json, findings);
    fp_json_open(&json, "notes", '[');
    for (int i = 0; i < session->note_count; i++)
        fp_json_string(&json, NULL, session->notes[i]);
    fp_json_close(&json, ']');
    fp_json_close(&json, '}');
}

void fp_print_findings(const fp_session *session, const fp_findings *findings)
{
    (session->options->json ? print_json : print_text)(session, findings);
    fflush(stdout);
    if (*session->error)
        fprintf(stderr, "fixpipe: %s\n", session->error);
}
