/* Where the program called GL: the logged stacks, turned into functions, files and lines. */
#ifndef FP_CLI_RUN_EXPLAIN_SITES_H
#define FP_CLI_RUN_EXPLAIN_SITES_H

#include "cli/output.h"

#include <stdint.h>

enum { FP_MOST_PLACES = 8 };

/* A call, or one level of an inlined call. What is not known is NULL or 0. */
typedef struct fp_place {
    const char *function, *file, *module;
    int line;
    uint64_t offset;
} fp_place;

typedef struct fp_site {
    fp_place library; /* what the program called, if a library such as libGLU called GL for it */
    fp_place places[FP_MOST_PLACES]; /* the program's call, then its callers */
    int place_count;
    char words[FP_SENTENCE_SIZE]; /* "in f at a.c:7, from g at a.c:20" */
} fp_site;

typedef struct fp_sites {
    fp_site *sites; /* by number */
    size_t count;
    char **texts; /* what the names point into */
    size_t text_count;
    bool lacks_addr2line, lacks_lines;
} fp_sites;

/* `stack` is a record's text, and outlives the sites. */
void fp_add_site(fp_sites *sites, uint32_t number, const char *stack, size_t size);

/* Due once, after the last is added. */
void fp_resolve_sites(fp_sites *sites);

/* Never NULL. */
const fp_site *fp_site_of(const fp_sites *sites, uint32_t number);
void fp_free_sites(fp_sites *sites);

#endif
