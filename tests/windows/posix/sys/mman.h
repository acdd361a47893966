/* Anonymous pages, which can be neither read nor written until mprotect allows both. */
#ifndef FP_WINDOWS_MMAN_H
#define FP_WINDOWS_MMAN_H

#include <stddef.h>

enum { PROT_NONE, PROT_READ, PROT_WRITE, MAP_PRIVATE, MAP_ANONYMOUS };
#define MAP_FAILED NULL
#define sysconf(name) 4096

void *mmap(void *address, size_t size, int protection, int flags, int file, long offset);
int mprotect(void *address, size_t size, int protection);
int munmap(void *address, size_t size);

#endif
