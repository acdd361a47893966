/* When two pictures of a whole program count as the same. docs/compare-programs.md has the rule. */
#ifndef FP_CLI_COMPARE_TRACE_LIKENESS_H
#define FP_CLI_COMPARE_TRACE_LIKENESS_H

#include "cli/reference/picture.h"

typedef struct fp_likeness {
    int width, height, largest_color;
    size_t wrong;    /* beyond the tolerance, and not explained by an edge that has moved by a pixel */
    size_t on_edges; /* so explained */
    bool has_patch;  /* a square of wrong pixels */
    bool agrees;
} fp_likeness;

/* Both have one size. `marked` may be NULL; it gets a dim copy of Mesa's, red where wrong, blue on edges. */
fp_likeness fp_judge_likeness(const fp_picture *mesa, const fp_picture *ours, int color_tolerance,
                              fp_picture *marked);

/* How many pixels are wrong in both of two pairs of pictures. Each pair is Mesa's and then fixpipe's. */
size_t fp_count_wrong_in_both(const fp_picture first[2], const fp_picture second[2], int color_tolerance);

#endif
