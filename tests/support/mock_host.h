/* A host that draws nothing, so it is fast and needs no driver. It counts objects, reads or writes the
 * memory that a real one would, and aborts on a negative size. Each thread has its own. */
#ifndef FP_SUPPORT_MOCK_HOST_H
#define FP_SUPPORT_MOCK_HOST_H

#include <stdbool.h>

enum { FP_MOCK_SIDE = 32 };

typedef struct fp_mock_host {
    bool is_gles;
    int errors_until_full; /* counts glGetError down; the call that reaches 0 gives GL_OUT_OF_MEMORY */
    long objects;          /* made and not yet deleted */
    long draws;
} fp_mock_host;

extern _Thread_local fp_mock_host fp_mock;

void (*fp_mock_loader(const char *name))(void);

#endif
