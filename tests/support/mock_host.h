/* A host that draws nothing, so it is fast and needs no driver. It counts objects, reads or writes the
 * memory that a real one would, and aborts on a negative size or a draw past the end of a buffer. Each thread
 * has its own. */
#ifndef FP_SUPPORT_MOCK_HOST_H
#define FP_SUPPORT_MOCK_HOST_H

#include <stdbool.h>

enum { FP_MOCK_SIDE = 32 };

typedef struct fp_mock_host {
    bool is_gles;
    bool is_webgl;         /* with `is_gles`; it maps no buffers */
    bool is_software;      /* by its name, so that it gets the software route */
    int errors_until_full; /* counts glGetError down; the call that reaches 0 gives GL_OUT_OF_MEMORY */
    long objects;          /* made and not yet deleted */
    long draws;
    long uploaded_bytes; /* into buffers */
    long stalls;         /* writes into a buffer's storage that a draw of the frame reads */
    long waits;          /* reads of pixels and of a query's result */
} fp_mock_host;

extern _Thread_local fp_mock_host fp_mock;

/* As a swap does. */
void fp_mock_end_frame(void);

void (*fp_mock_loader(const char *name))(void);

#endif
