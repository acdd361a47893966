/* Call stacks, as modules and offsets. The command finds their source lines. */
#include "dropin/explain/log.h"
#include "dropin/explain/python.h"
#include "util/text.h"
#include "util/thread.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdlib.h>

#if __has_include(<execinfo.h>)
#include <execinfo.h>

/* Lists may nest 64 deep, with a few frames for each level. */
enum { MOST_FRAMES = 256, BUCKETS = 4096 };

typedef struct site {
    struct site *next;
    uint32_t number;
    void *frames[FP_LOGGED_FRAMES];
    uint64_t script; /* a hash of the Python frames that follow those */
} site;

static fp_mutex lock = FP_MUTEX_INITIALIZER;
static site *buckets[BUCKETS];
static uint32_t site_count;
static uintptr_t own_code[2];

static int find_own_code(struct dl_phdr_info *module, size_t size, void *unused)
{
    (void)size, (void)unused;
    for (int i = 0; i < module->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &module->dlpi_phdr[i];
        const uintptr_t start = module->dlpi_addr + segment->p_vaddr;
        if (segment->p_type == PT_LOAD && (uintptr_t)fp_call_site - start < segment->p_memsz) {
            own_code[0] = start;
            own_code[1] = start + segment->p_memsz;
        }
    }
    return own_code[1] != 0;
}

static void look_at_modules(void)
{
    dl_iterate_phdr(find_own_code, NULL);
}

static bool is_own(const void *address)
{
    return (uintptr_t)address >= own_code[0] && (uintptr_t)address < own_code[1];
}

static void describe(fp_text *text, const char *return_address)
{
    const char *call = return_address - 1;
    Dl_info symbol;
    struct link_map *module = NULL;
    char path[PATH_MAX];
    if (dladdr1(call, &symbol, (void **)&module, RTLD_DL_LINKMAP) && module) {
        const char *name = *module->l_name ? module->l_name : "/proc/self/exe";
        fp_text_add(text, "%zx%c%s%c%s%c", (size_t)((uintptr_t)call - module->l_addr), 0,
                    symbol.dli_sname ? symbol.dli_sname : "", 0, realpath(name, path) ? path : name, 0);
    } else {
        fp_text_add(text, "%zx%c%c%c", (size_t)(uintptr_t)call, 0, 0, 0);
    }
}

/* `*is_new` tells whether this stack has just been given its number. */
static uint32_t number_of(const site *wanted, bool *is_new)
{
    uintptr_t hash = (uintptr_t)wanted->script;
    for (int i = 0; i < FP_LOGGED_FRAMES; i++)
        hash = hash * 31 + (uintptr_t)wanted->frames[i];
    fp_lock(&lock);
    site **link = &buckets[hash % BUCKETS];
    while (*link && ((*link)->script != wanted->script ||
                     memcmp((*link)->frames, wanted->frames, sizeof wanted->frames) != 0))
        link = &(*link)->next;
    site *added = *link ? NULL : malloc(sizeof *added);
    if (added) {
        *added = *wanted;
        added->number = ++site_count;
        *link = added;
    }
    const uint32_t number = *link ? (*link)->number : 0;
    fp_unlock(&lock);
    *is_new = added != NULL;
    return number;
}

static void log_site(const site *added, uint32_t number, const fp_text *script)
{
    fp_text text = {0};
    for (int i = 0; i < FP_LOGGED_FRAMES && added->frames[i]; i++)
        describe(&text, added->frames[i]);
    if (script->length && !script->failed)
        fp_text_append(&text, script->characters, script->length);
    if (!text.failed)
        fp_log(FP_RECORD_SITE, 0, number, text.characters, text.length);
    free(text.characters);
}

uint32_t fp_call_site(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, look_at_modules);
    void *frames[MOST_FRAMES];
    const int count = backtrace(frames, MOST_FRAMES);
    int first = 0;
    /* A sanitizer puts a frame of its own before ours. */
    while (first < count && !is_own(frames[first]))
        first++;
    while (first < count && is_own(frames[first]))
        first++;
    fp_text script = {0};
    const int native = fp_describe_python_stack(&script, frames + first, count - first);
    site wanted = {0};
    for (int i = 0; i < FP_LOGGED_FRAMES && i < native; i++)
        wanted.frames[i] = frames[first + i];
    for (size_t i = 0; i < script.length; i++)
        wanted.script = (wanted.script ^ (unsigned char)script.characters[i]) * 0x100000001B3U;
    bool is_new = false;
    const uint32_t number = number_of(&wanted, &is_new);
    if (is_new)
        log_site(&wanted, number, &script);
    free(script.characters);
    return number;
}

#else

uint32_t fp_call_site(void)
{
    return 0;
}

#endif
