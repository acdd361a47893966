#include "dropin/drawables.h"

#include "dropin/legacy.h"
#include "dropin/platform.h"
#include "gl/context/host.h"

#include <stdlib.h>

/* There is no notice when a plain X window is destroyed, so only the latest front buffers are kept. */
enum { KEPT_FRONTS = 8 };

typedef struct note {
    struct note *next;
    void *display;
    uintptr_t drawable;
    fp_drawable_origin origin;
} note;

/* A front buffer while no context has it. */
typedef struct kept_front {
    void *display;
    uintptr_t drawable;
    fp_image image;
} kept_front;

static note *notes;
static kept_front kept[KEPT_FRONTS];
static size_t next_kept;
static _Thread_local fp_binding current;
static _Thread_local bool has_hidden_front;

void fp_replace_front(void *display, uintptr_t drawable)
{
    fp_lock_records();
    for (kept_front *front = kept; front < kept + KEPT_FRONTS; front++) {
        if (front->display == display && (!drawable || front->drawable == drawable)) {
            free(front->image.pixels);
            *front = (kept_front){0};
        }
    }
    fp_unlock_records();
}

void fp_forget_drawable(void *display, uintptr_t drawable)
{
    fp_replace_front(display, drawable);
    fp_lock_records();
    for (note **link = &notes; *link;) {
        note *entry = *link;
        if (entry->display == display && entry->drawable && (!drawable || entry->drawable == drawable)) {
            *link = entry->next;
            free(entry);
        } else {
            link = &entry->next;
        }
    }
    fp_unlock_records();
}

/* Under the lock. */
static note *find_note(const void *display, uintptr_t drawable)
{
    note *entry = notes;
    while (entry && (entry->display != display || entry->drawable != drawable))
        entry = entry->next;
    return entry;
}

void fp_note_drawable(void *display, uintptr_t drawable, const fp_drawable_origin *origin)
{
    if (drawable)
        fp_replace_front(display, drawable);
    fp_lock_records();
    note *entry = find_note(display, drawable);
    if (entry) {
        entry->origin = *origin;
    } else if ((entry = malloc(sizeof *entry))) {
        *entry = (note){notes, display, drawable, *origin};
        notes = entry;
    }
    fp_unlock_records();
}

void fp_recall_drawable(void *display, uintptr_t drawable, fp_drawable_origin *origin)
{
    fp_lock_records();
    const note *entry = find_note(display, drawable);
    if (entry)
        *origin = entry->origin;
    fp_unlock_records();
}

static fp_drawable_origin origin_of(uintptr_t drawable, void *config)
{
    fp_drawable_origin origin = {config, current.system->takes_native_windows ? current.display : NULL,
                                 drawable};
    fp_recall_drawable(current.display, drawable, &origin);
    return origin;
}

static bool measure(bool is_drawn, int size[2])
{
    return current.system->measure(current.display, is_drawn ? current.draw : current.read, size);
}

static void swap(void)
{
    current.system->swap(current.display, current.draw);
}

static void read_from(bool is_drawn)
{
    fp_binding binding = current;
    if (is_drawn)
        binding.read = binding.draw;
    current.system->make_current(&binding);
}

static bool fetch_front(bool is_drawn, const fp_image *to)
{
    const uintptr_t drawable = is_drawn ? current.draw : current.read;
    bool is_kept = false;
    fp_lock_records();
    for (const kept_front *front = kept; front < kept + KEPT_FRONTS && !is_kept; front++) {
        is_kept = front->display == current.display && front->drawable == drawable &&
                  front->image.width == to->width && front->image.height == to->height &&
                  front->image.type == to->type;
        if (is_kept)
            memcpy(to->pixels, front->image.pixels, fp_image_size(to));
    }
    fp_unlock_records();
    if (is_drawn)
        fp_replace_front(current.display, drawable);
    const fp_drawable_origin origin = origin_of(drawable, NULL);
    return is_kept ||
           (origin.native_display && fp_read_native_window(origin.native_display, origin.native_window, to));
}

static void keep_front(const fp_image *front)
{
    kept_front copy = {current.display, current.draw, *front};
    fp_replace_front(current.display, current.draw);
    if (!(copy.image.pixels = malloc(fp_image_size(front))))
        return;
    memcpy(copy.image.pixels, front->pixels, fp_image_size(front));
    fp_lock_records();
    kept_front *oldest = &kept[next_kept++ % KEPT_FRONTS];
    free(oldest->image.pixels);
    *oldest = copy;
    fp_unlock_records();
}

static fp_surface_kind kind_of(uintptr_t drawable, void *config)
{
    return drawable ? current.system->kind_of(current.display, drawable, origin_of(drawable, config).config)
                    : FP_NO_SURFACE;
}

static bool has_back(fp_surface_kind kind)
{
    return kind != FP_FRONT_SURFACE && kind != FP_SHOWN_FRONT_SURFACE;
}

fp_surface_kind fp_enter_drawables(const fp_binding *binding, void *config)
{
    static const fp_window_system system = {measure, swap, read_from, fetch_front, keep_front};
    current = *binding;
    const bool reads_elsewhere = current.read != current.draw;
    const fp_surface_kind drawn = kind_of(current.draw, config);
    const fp_surface_kind read = reads_elsewhere ? kind_of(current.read, config) : drawn;
    has_hidden_front = drawn == FP_HIDDEN_SWAPPED_SURFACE;
    fp_device_enter_window(fp_thread_context->device,
                           &(fp_drawables){.system = current.draw ? &system : NULL,
                                           .has_back = has_back(drawn),
                                           .read_has_back = has_back(read),
                                           .is_swapped = drawn == FP_SWAPPED_SURFACE || has_hidden_front,
                                           .reads_elsewhere = reads_elsewhere,
                                           .lacks_front = current.system->lacks_front,
                                           .shows_by_swap = drawn == FP_SHOWN_FRONT_SURFACE});
    fp_thread_context->dirty |= FP_DIRTY_RASTER;
    return drawn;
}

void fp_leave_drawables(void)
{
    fp_device_leave_window(fp_thread_context->device);
}

void fp_rebind_drawables(const fp_binding *binding)
{
    current = *binding;
}

bool fp_is_drawn(void *display, uintptr_t drawable)
{
    if (display != current.display || !current.draw)
        return false;
    /* GLX also swaps a GLXWindow that is named by its X window. */
    return drawable == current.draw ||
           (current.system->takes_native_windows && drawable == origin_of(current.draw, NULL).native_window);
}

void fp_provide_hidden_front(void *display, uintptr_t drawable)
{
    if (!has_hidden_front || !fp_can_flush_legacy() || !fp_is_drawn(display, drawable))
        return;
    if (fp_device_prepare_read(fp_thread_context->device, GL_FRONT))
        fp_thread_context->dirty |= FP_DIRTY_RASTER;
    fixpipe_flush();
}
