/* Compares the two sides' answers to glGet, and about lights, materials, textures, planes and a map. */
#ifndef FP_MESA_SAME_STATE_H
#define FP_MESA_SAME_STATE_H

/* NULL if fixpipe and Mesa give the same answers, and otherwise the first difference in words. Call it
 * outside glBegin and glEnd and outside glNewList and glEndList, with no error pending. */
const char *state_difference(void);

#endif
