#include "dropin/explain/log.h"

#include "dropin/explain/explain.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/uio.h>
#include <unistd.h>

static int file;
static atomic_int failure;
static atomic_size_t written;

bool fp_wants_explanation(void)
{
    const char *path = getenv(FP_EXPLAIN_LOG);
    return path && *path;
}

static void open_log(void)
{
    const char *path = getenv(FP_EXPLAIN_LOG);
    file = path ? open(path, O_WRONLY | O_APPEND | O_CLOEXEC) : -1;
    if (file < 0)
        failure = path ? errno : ENOENT;
}

void fp_log(fp_record_kind kind, uint32_t context, uint32_t site, const void *body, size_t size)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    static const char zeros[FP_RECORD_ALIGNMENT];
    const int programs_errno = errno;
    pthread_once(&once, open_log);
    const size_t padding = -size % FP_RECORD_ALIGNMENT;
    fp_record_header header = {(uint32_t)(sizeof header + size + padding), kind, getpid(), context, site};
    const struct iovec pieces[] = {{&header, sizeof header}, {(void *)body, size}, {(void *)zeros, padding}};
    errno = ENOSPC;
    if (!failure && writev(file, pieces, FP_COUNT_OF(pieces)) != (ssize_t)header.size)
        failure = errno;
    written += header.size;
    errno = programs_errno;
}

bool fp_log_is_full(void)
{
    return written > FP_MOST_LOG_BYTES;
}

void fp_spoil_log(void)
{
    failure = ENOMEM;
}

bool fp_explanation_is_whole(void)
{
    errno = failure;
    return errno == 0;
}
