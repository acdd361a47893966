/* What a comparison finds, and the steps that find and print it. */
#ifndef FP_CLI_COMPARE_TRACE_FINDINGS_H
#define FP_CLI_COMPARE_TRACE_FINDINGS_H

#include "cli/compare/saved.h"
#include "cli/compare/trace/likeness.h"
#include "cli/compare/trace/session.h"

/* Both sides after a call where they disagree. */
typedef struct fp_mismatch {
    uint32_t call;
    fp_likeness likeness;
    fp_picture pictures[FP_SIDES];
    fp_saved_pictures saved;
} fp_mismatch;

/* A draw that the report names, with its call and its origin as apitrace prints them. */
typedef struct fp_named_draw {
    fp_trace_draw draw;
    char text[FP_SENTENCE_SIZE], origin_text[FP_SENTENCE_SIZE];
} fp_named_draw;

typedef struct fp_findings {
    char drivers[FP_SIDES][FP_SENTENCE_SIZE];
    fp_likeness *frames; /* one for each of the outline's; its width is 0 if it had no picture */
    size_t compared, differing, first_differing;
    fp_mismatch frame, parting;
    fp_named_draw culprit; /* after which they part; only its call is set if that is no draw */
    fp_named_draw onset; /* after which the first of those pixels is wrong, if most were before the culprit */
    int replays;         /* on each side, for the search */
} fp_findings;

/* Moves the pictures into a mismatch, in place of those it has. */
void fp_keep_mismatch(fp_mismatch *mismatch, uint32_t call, fp_likeness likeness,
                      fp_picture pictures[FP_SIDES]);

/* Searches the first frame that differs. `parting` has no pictures if only the frame's end shows it. */
bool fp_find_parting(fp_session *session, fp_findings *findings);

/* On standard output, with the session's error if it has one. */
void fp_print_findings(const fp_session *session, const fp_findings *findings);

#endif
