/* The mock host's buffers, vertex arrays and draws. */
#ifndef FP_SUPPORT_MOCK_BUFFERS_H
#define FP_SUPPORT_MOCK_BUFFERS_H

#include <stddef.h>

/* NULL for a function of another part. */
void (*fp_mock_buffer_function(const char *name))(void);

/* Touches memory as a driver would, for the sanitizers. */
void fp_mock_read(const void *bytes, size_t size);

#endif
