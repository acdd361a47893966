/* Finds the system's library of a name that one of ours has taken. */
#ifndef FP_DROPIN_LIBGL_SEARCH_H
#define FP_DROPIN_LIBGL_SEARCH_H

/* Calls `open` with each path where the loader would look, in its order, until one does not give NULL. */
void *fp_search_libraries(const char *name, void *(*open)(const char *path));

#endif
