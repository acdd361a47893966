/* A frame as text: first what a person with a black window needs, in a screenful. */
#include "cli/explain/stages.h"
#include "cli/explain/verdict.h"
#include "cli/run/explain/frame.h"

#include <inttypes.h>
#include <stdio.h>

/* How many of each the summary has room for. */
enum {
    HIDDEN_GROUPS = 5,
    PARTLY_HIDDEN_GROUPS = 2,
    FINDINGS = 5,
    NOTES = 2,
    GROUPS = 6,
    LISTED_DRAWS = 3,
    WIDTH = 110
};

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static bool is_in_brackets(const char *text, size_t at)
{
    int depth = 0;
    for (size_t i = 0; i < at; i++)
        depth += (text[i] == '(') - (text[i] == ')');
    return depth > 0;
}

static void print_wrapped(int indent, const char *text)
{
    const size_t room = (size_t)(WIDTH - indent);
    while (*text) {
        size_t length = strlen(text);
        /* Only between clauses, so that a search finds a phrase whole. */
        for (size_t i = room; length > room && i > room / 4; i--)
            if (text[i] == ' ' && strchr(".,:;", text[i - 1]) && !is_in_brackets(text, i))
                length = i;
        printf("%*s%.*s\n", indent, "", (int)length, text);
        text += length + (text[length] == ' ');
    }
}

static void print_headline(const fp_frame *frame)
{
    const size_t count = frame->draw_count - frame->unended_count, shown = frame->shown_count;
    printf("Frame %ld%s: ", frame->number, frame->end && !frame->end->is_cut_short ? "" : ", unfinished");
    if (count == 0)
        printf("the program draws nothing.");
    else if (shown == 0)
        printf("nothing shows of its %zu draw%s.", count, plural(count));
    else if (shown == count)
        printf("%zu draw%s, %s.", count, plural(count), count == 1 ? "which shows" : "all of which show");
    else
        printf("%zu draws, of which %zu show%s.", count, shown, shown == 1 ? "s" : "");
    const uint8_t *color = frame->end && frame->end->is_blank ? frame->end->color : NULL;
    if (color && !color[0] && !color[1] && !color[2])
        printf(" The picture is all black.");
    else if (color)
        printf(" The picture is all one colour, #%02X%02X%02X.", color[0], color[1], color[2]);
    putchar('\n');
    if (frame->follows_empty_frames && frame->number > 1)
        puts("No earlier frame draws anything.");
    if (count == 0 && frame->end)
        printf("If it starts drawing later, try --frame %ld.\n", frame->number + 1);
    if (frame->end && frame->end->is_cut_short)
        puts("It is too long, and only its start is explained.");
    if (!frame->end || frame->end->is_cut_short)
        puts(frame->is_double_buffered
                 ? "The window is double-buffered, so nothing is shown until the program swaps its buffers."
                 : "The window is single-buffered, so nothing need be shown until glFlush or glFinish.");
}

static void print_call(const fp_frame *frame, const fp_draw *draw, size_t count)
{
    char call[FP_SENTENCE_SIZE] = "";
    fp_say_call(call, draw);
    printf("draw %" PRIu32, fp_number_of(frame, draw));
    if (count > 1)
        printf(" and %zu like it", count - 1);
    printf(": %s %s\n", call, fp_site_of(&frame->sites, draw->site)->words);
}

static void print_verdict(const fp_frame *frame, const fp_draw *draw, int indent)
{
    char words[FP_SENTENCE_SIZE] = "";
    fp_say_verdict(words, frame, draw);
    print_wrapped(indent, words);
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static void print_hidden(const fp_frame *frame, size_t most)
{
    size_t count = smaller(frame->hidden_count, most);
    /* Parts of a shape that shows are hidden in any scene, and get less room. */
    while (most != SIZE_MAX && count > PARTLY_HIDDEN_GROUPS && frame->hidden[count - 1].has_shown_kin)
        count--;
    if (count)
        puts("\nDraws that show nothing");
    for (size_t i = 0; i < count; i++) {
        fputs("  ", stdout);
        print_call(frame, frame->hidden[i].first, frame->hidden[i].count);
        print_verdict(frame, frame->hidden[i].first, 4);
    }
    if (count == frame->hidden_count)
        return;
    size_t by_cause[FP_SHOWS] = {0};
    char words[FP_SENTENCE_SIZE] = "";
    for (size_t i = count; i < frame->hidden_count; i++)
        by_cause[frame->hidden[i].first->cause] += frame->hidden[i].count;
    for (int cause = 0; cause < FP_SHOWS; cause++)
        if (by_cause[cause])
            fp_say(words, "%s %zu %s", *words ? "," : "and more:", by_cause[cause],
                   fp_cause_name((fp_cause)cause));
    for (char *at = words; (at = strchr(at, '_'));)
        *at = ' ';
    print_wrapped(2, words);
}

static void print_finding(const fp_frame *frame, const fp_finding *finding)
{
    static const char *const kinds[] = {"error", "warning", "note"};
    printf("  %s", kinds[finding->severity]);
    if (finding->draw)
        printf(" for draw %" PRIu32, finding->draw);
    if (finding->site)
        printf(" %s", fp_site_of(&frame->sites, finding->site)->words);
    if (finding->count > 1)
        printf(", %zu times", finding->count);
    puts(finding->is_early ? ", before this frame" : "");
    print_wrapped(4, finding->text);
}

/* Each topic gets its turn before any gets a second. */
static void print_findings(const fp_frame *frame, const char *title, bool are_notes, size_t most)
{
    size_t count = 0;
    for (int is_repeat = 0; is_repeat < 2; is_repeat++) {
        for (size_t i = 0; i < frame->finding_count; i++) {
            const fp_finding *finding = &frame->findings[i];
            bool repeats = false;
            for (size_t j = 0; j < i && !repeats && most != SIZE_MAX; j++)
                repeats = strcmp(frame->findings[j].topic, finding->topic) == 0;
            if ((finding->severity == FP_NOTE) != are_notes || repeats != is_repeat)
                continue;
            if (count == 0)
                printf("\n%s\n", title);
            if (count++ < most)
                print_finding(frame, finding);
        }
    }
    const size_t left = count - smaller(count, most) + (are_notes ? 0 : frame->dropped_findings);
    if (left)
        printf("  and %zu more\n", left);
}

static void print_groups(const fp_frame *frame, size_t most)
{
    printf("\n%7s %7s %9s %9s %9s  (points, lines and triangles)\n", "draws", "show", "drawn", "clipped",
           "culled");
    fp_group rest = {0};
    for (size_t i = 0; i < frame->group_count; i++) {
        const fp_group *group = &frame->groups[i];
        if (i >= most) {
            rest.count += group->count;
            rest.shown += group->shown;
            for (int fate = 0; fate < FP_FATES; fate++)
                rest.fates[fate] += group->fates[fate];
            if (i + 1 < frame->group_count)
                continue;
            group = &rest;
        }
        printf("%7zu %7zu %9" PRIu64 " %9" PRIu64 " %9" PRIu64 "  ", group->count, group->shown,
               group->fates[0], group->fates[1], group->fates[2]);
        if (group->first)
            printf("%s %s\n", group->first->part->record->call,
                   fp_site_of(&frame->sites, group->first->site)->words);
        else
            printf("from %zu more place%s\n", frame->group_count - most, plural(frame->group_count - most));
    }
}

/* More tightly than `fixpipe explain` does, since most draws have a modelview of their own. */
static void print_matrices(const fixpipe_view *view, const fixpipe_view *previous)
{
    const double *matrices[] = {view->projection, view->modelview};
    const bool is_new[] = {
        !previous || memcmp(view->projection, previous->projection, sizeof view->projection) != 0,
        !previous || memcmp(view->modelview, previous->modelview, sizeof view->modelview) != 0};
    if (!previous || memcmp(view->viewport, previous->viewport, sizeof view->viewport) != 0 ||
        memcmp(view->depth_range, previous->depth_range, sizeof view->depth_range) != 0)
        printf("  viewport %g, %g, %g, %g; depth range %g to %g\n", view->viewport[0], view->viewport[1],
               view->viewport[2], view->viewport[3], view->depth_range[0], view->depth_range[1]);
    for (int row = 0; row < 4 && (is_new[0] || is_new[1]); row++) {
        for (int i = 0; i < 2; i++) {
            if (!is_new[i])
                continue;
            printf("  %-10s", row ? "" : i ? "modelview" : "projection");
            for (int column = 0; column < 4; column++)
                printf(" %9.4g", matrices[i][4 * column + row] + 0.0);
        }
        putchar('\n');
    }
}

static void print_draw(const fp_frame *frame, const fp_draw *draw)
{
    const fp_settings_record *settings = draw->part->settings;
    putchar('\n');
    print_call(frame, draw, 1);
    if (draw->part->record->kind == FP_PART_PIXELS && draw->fates[FIXPIPE_FATE_DRAWN])
        printf("  raster position %g, %g", draw->part->record->window_low[0],
               draw->part->record->window_low[1]);
    else
        printf("  %" PRIu64 " %s; primitives: %" PRIu64 " drawn, %" PRIu64 " clipped, %" PRIu64 " culled",
               draw->vertices, draw->vertices == 1 ? "vertex" : "vertices", draw->fates[0], draw->fates[1],
               draw->fates[2]);
    if (frame->context_count > 1)
        printf("; context %" PRIu32, draw->part->context);
    if (settings->framebuffer)
        printf("; framebuffer %u", settings->framebuffer);
    puts(settings->has_vertex_shader ? "; under a vertex shader" : "");
    print_verdict(frame, draw, 2);
    if (draw->bad_texture && draw->cause != FP_CAUSE_TEXTURE) {
        char words[FP_SENTENCE_SIZE] = "";
        fp_say_texture(words, &draw->bad_texture->settings->texture);
        print_wrapped(2, words);
    }
}

static void print_draws(const fp_frame *frame)
{
    const fixpipe_view *previous = NULL;
    for (const fp_draw *draw = frame->draws; draw < frame->draws + frame->draw_count; draw++) {
        if (!draw->part)
            continue;
        print_draw(frame, draw);
        print_matrices(&frame->views[draw->part->view], previous);
        previous = &frame->views[draw->part->view];
    }
}

static void print_vertices(const fp_frame *frame, const fp_draw *draw)
{
    const fixpipe_view *previous = NULL;
    print_draw(frame, draw);
    if (!frame->vertex_count)
        fp_print_view(&frame->views[draw->part->view], NULL);
    for (size_t i = 0; i < frame->vertex_count; i++) {
        const fp_frame_vertex *vertex = &frame->vertices[i];
        const fixpipe_view *view = &frame->views[vertex->recorded.view];
        const fixpipe_view trusted = fp_trusted_view(view, vertex->settings);
        char verdict[FP_SENTENCE_SIZE];
        fp_print_view(view, previous);
        previous = view;
        printf("\nvertex %zu\n", i + 1);
        fp_print_stages(&vertex->recorded.trace, &trusted, vertex->settings->depth_bits);
        fputs("  colour", stdout);
        for (int j = 0; j < 4; j++)
            fp_print_number(vertex->record->color[j]);
        printf("\n  %s\n", fp_verdict(&vertex->recorded, &trusted, verdict) ? "in view" : verdict);
    }
}

static void print_summary(const fp_frame *frame, bool lists_all)
{
    const size_t hidden = lists_all ? SIZE_MAX : HIDDEN_GROUPS;
    if (frame->shown_count == 0)
        print_hidden(frame, hidden);
    print_findings(frame, "Problems", false, lists_all ? SIZE_MAX : FINDINGS);
    if (frame->shown_count > 0)
        print_hidden(frame, hidden);
    print_findings(frame, "Notes", true, lists_all ? SIZE_MAX : NOTES);
}

static void print_one_view(const fp_frame *frame)
{
    const fp_draw *draw = frame->hidden_count && !frame->shown_count ? frame->hidden->first : frame->draws;
    if (!draw->part)
        return;
    printf("\nThe view of draw %" PRIu32 "\n", fp_number_of(frame, draw));
    print_matrices(&frame->views[draw->part->view], NULL);
}

void fp_print_frame(const fp_frame *frame, bool lists_all)
{
    print_headline(frame);
    if (frame->chosen_draw) {
        print_vertices(frame, &frame->draws[frame->chosen_draw - 1]);
        return;
    }
    print_summary(frame, lists_all);
    if (!frame->draw_count)
        return;
    if (frame->draw_count > LISTED_DRAWS)
        print_groups(frame, lists_all ? SIZE_MAX : GROUPS);
    if (lists_all || frame->draw_count <= LISTED_DRAWS) {
        print_draws(frame);
        putchar('\n');
    } else {
        print_one_view(frame);
        fputs("\n--all lists every draw with its matrices; ", stdout);
    }
    puts("--draw N shows the vertices of one draw at every stage.");
    if (frame->sites.lacks_lines && !frame->sites.lacks_addr2line)
        puts("Build the program with -g to get files and lines.");
}
