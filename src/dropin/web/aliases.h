/* The other names that gl.xml has for fixpipe's functions. The table is generated, and sorted. */
#ifndef FP_DROPIN_WEB_ALIASES_H
#define FP_DROPIN_WEB_ALIASES_H

#include "gl/api/proc_address.h"

extern const fp_named_proc fp_web_aliases[];
extern const size_t fp_web_alias_count;

#endif
