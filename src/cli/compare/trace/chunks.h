/* The container of an apitrace file: "at", then chunks in Snappy's block format, each after its length. */
#ifndef FP_CLI_COMPARE_TRACE_CHUNKS_H
#define FP_CLI_COMPARE_TRACE_CHUNKS_H

#include "util/text.h"

#include <stdint.h>
#include <stdio.h>
#include <sys/types.h>

#define FP_TRACE_MAGIC "at"

typedef enum fp_read_result { FP_READ_DONE, FP_READ_WANTS_MORE, FP_READ_DAMAGED } fp_read_result;

/* Unpacks the chunk at `*offset`, which starts as 0, onto the end of `bytes`, and moves the offset on. */
fp_read_result fp_read_chunk(int file, off_t *offset, fp_text *bytes);

/* Writes bytes as a chunk, uncompressed. */
void fp_write_chunk(FILE *stream, const void *bytes, size_t length);

/* Copies as much of a trace as unpacks to `length` bytes. */
bool fp_copy_chunks(int file, uint64_t length, FILE *stream);

#endif
