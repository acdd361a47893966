/* gluBuild{1,2,3}DMipmaps and gluBuild{1,2,3}DMipmapLevels. */
#include "gl/context/debug.h"
#include "glu/images.h"
#include "glu/resample.h"

#include <stdlib.h>

typedef struct pyramid {
    const char *call;
    GLenum target;
    GLint internal_format;
    fp_client_image client;
    int size[3];          /* of the largest level */
    int top, first, last; /* the number of the largest level, and the range to load */
} pyramid;

static int floor_log2(int value)
{
    return 31 - __builtin_clz((unsigned)value);
}

static int halvings(const int size[3])
{
    return floor_log2(size[0] | size[1] | size[2]);
}

static void halve(int size[3])
{
    for (int axis = 0; axis < 3; axis++)
        size[axis] = size[axis] > 1 ? size[axis] / 2 : 1;
}

/* Halfway rounds up: 3 gives 4, 5 gives 4, 6 gives 8. */
static int nearest_power_of_two(int value)
{
    const int below = 1 << floor_log2(value);
    return value > 1 && below < 1 << 30 && value - below >= below / 2 ? 2 * below : below;
}

static int largest_size(GLenum target)
{
    GLenum limit = GL_MAX_TEXTURE_SIZE;
    if (target == GL_TEXTURE_3D || target == GL_PROXY_TEXTURE_3D)
        limit = GL_MAX_3D_TEXTURE_SIZE;
    else if (target >= GL_TEXTURE_CUBE_MAP_POSITIVE_X && target <= GL_PROXY_TEXTURE_CUBE_MAP)
        limit = GL_MAX_CUBE_MAP_TEXTURE_SIZE;
    GLint largest = 1;
    glGetIntegerv(limit, &largest);
    return largest;
}

static void load(const pyramid *job, int level, const fp_image *image, const void *pixels)
{
    if (level < job->first)
        return;
    const GLenum format = image->format, type = image->type;
    if (job->client.dimensions == 1)
        glTexImage1D(job->target, level, job->internal_format, image->width, 0, format, type, pixels);
    else if (job->client.dimensions == 2)
        glTexImage2D(job->target, level, job->internal_format, image->width, image->height, 0, format, type,
                     pixels);
    else
        glTexImage3D(job->target, level, job->internal_format, image->width, image->height, image->depth, 0,
                     format, type, pixels);
}

/* The filter, precision and rounding are libGLU's for each case. */
static fp_image next_level(const pyramid *job, const fp_image *from, const int size[3], bool is_halving)
{
    const int dimensions = job->client.dimensions;
    const bool is_two_by_two = is_halving && from->width > 1 && from->height > 1;
    const fp_resampling how = {.interpolates = dimensions != 2,
                               .rounds_down = dimensions == 2 ? !is_two_by_two : is_halving};
    const bool widens = dimensions == 1 || from->type == GL_BITMAP;
    return fp_resample(from, size, widens ? GL_UNSIGNED_SHORT : from->type, how);
}

static GLint build(pyramid *job, fp_image image)
{
    int level = job->top;
    if (job->size[0] == image.width && job->size[1] == image.height && job->size[2] == image.depth) {
        load(job, level++, &image, job->client.pixels);
        halve(job->size);
    }
    void *owned = NULL;
    fp_glu_set_unpack_store(&fp_tight_store);
    for (; level <= job->last; level++) {
        image = next_level(job, &image, job->size, level > job->top);
        free(owned);
        owned = image.pixels;
        if (!owned)
            break;
        load(job, level, &image, owned);
        halve(job->size);
    }
    free(owned);
    fp_glu_set_unpack_store(job->client.store);
    return level > job->last ? 0 : GLU_OUT_OF_MEMORY;
}

static GLint check_image(const pyramid *job, fp_image *image)
{
    const fp_client_image *client = &job->client;
    const GLint error = fp_glu_locate(job->call, client, image);
    if (error)
        return error;
    if (client->format == GL_STENCIL_INDEX || (client->type == GL_BITMAP && client->dimensions == 3)) {
        fp_warn(job->call, "a texture cannot be made of stencil indices, nor a 3D one of GL_BITMAP");
        return GLU_INVALID_ENUM;
    }
    if (!client->width || !client->height || !client->depth) {
        fp_warn(job->call, "the image is empty");
        return GLU_INVALID_VALUE;
    }
    return 0;
}

static void choose_every_level(pyramid *job)
{
    const int largest = largest_size(job->target);
    for (int axis = 0; axis < 3; axis++)
        job->size[axis] = nearest_power_of_two(job->size[axis]);
    while (job->size[0] > largest || job->size[1] > largest || job->size[2] > largest)
        halve(job->size);
    job->last = halvings(job->size);
}

static bool choose_given_levels(pyramid *job, const GLint levels[3])
{
    for (int axis = 0; axis < 3; axis++) {
        if (job->size[axis] & (job->size[axis] - 1)) {
            fp_warn(job->call, "the size %d is not a power of two", job->size[axis]);
            return false;
        }
    }
    job->top = levels[0], job->first = levels[1], job->last = levels[2];
    /* No texture has a level 64, and counting that far cannot overflow. */
    if (job->first >= 0 && job->top <= job->first && job->first <= job->last && job->last < 64 &&
        job->last - halvings(job->size) <= job->top)
        return true;
    fp_warn(job->call, "an image at level %d that halves %d times cannot give levels %d to %d", job->top,
            halvings(job->size), job->first, job->last);
    return false;
}

/* `levels` holds the arguments level, base and max, or is NULL for all that a texture needs. */
static GLint build_mipmaps(const char *call, GLenum target, GLint internal_format, fp_client_image client,
                           const GLint levels[3])
{
    const fp_pixel_store store = fp_glu_unpack_store();
    client.store = &store;
    pyramid job = {call, target, internal_format, client,
                   .size = {client.width, client.height, client.depth}};
    fp_image image;
    const GLint error = check_image(&job, &image);
    if (error)
        return error;
    if (!levels)
        choose_every_level(&job);
    else if (!choose_given_levels(&job, levels))
        return GLU_INVALID_VALUE;
    return build(&job, image);
}

GLint GLAPIENTRY gluBuild1DMipmaps(GLenum target, GLint internalFormat, GLsizei width, GLenum format,
                                   GLenum type, const void *data)
{
    const fp_client_image image = {1, width, 1, 1, format, type, data, NULL};
    return build_mipmaps(__func__, target, internalFormat, image, NULL);
}

GLint GLAPIENTRY gluBuild2DMipmaps(GLenum target, GLint internalFormat, GLsizei width, GLsizei height,
                                   GLenum format, GLenum type, const void *data)
{
    const fp_client_image image = {2, width, height, 1, format, type, data, NULL};
    return build_mipmaps(__func__, target, internalFormat, image, NULL);
}

GLint GLAPIENTRY gluBuild3DMipmaps(GLenum target, GLint internalFormat, GLsizei width, GLsizei height,
                                   GLsizei depth, GLenum format, GLenum type, const void *data)
{
    const fp_client_image image = {3, width, height, depth, format, type, data, NULL};
    return build_mipmaps(__func__, target, internalFormat, image, NULL);
}

GLint GLAPIENTRY gluBuild1DMipmapLevels(GLenum target, GLint internalFormat, GLsizei width, GLenum format,
                                        GLenum type, GLint level, GLint base, GLint max, const void *data)
{
    const fp_client_image image = {1, width, 1, 1, format, type, data, NULL};
    return build_mipmaps(__func__, target, internalFormat, image, (const GLint[]){level, base, max});
}

GLint GLAPIENTRY gluBuild2DMipmapLevels(GLenum target, GLint internalFormat, GLsizei width, GLsizei height,
                                        GLenum format, GLenum type, GLint level, GLint base, GLint max,
                                        const void *data)
{
    const fp_client_image image = {2, width, height, 1, format, type, data, NULL};
    return build_mipmaps(__func__, target, internalFormat, image, (const GLint[]){level, base, max});
}

GLint GLAPIENTRY gluBuild3DMipmapLevels(GLenum target, GLint internalFormat, GLsizei width, GLsizei height,
                                        GLsizei depth, GLenum format, GLenum type, GLint level, GLint base,
                                        GLint max, const void *data)
{
    const fp_client_image image = {3, width, height, depth, format, type, data, NULL};
    return build_mipmaps(__func__, target, internalFormat, image, (const GLint[]){level, base, max});
}
