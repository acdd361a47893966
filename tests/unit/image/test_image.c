/* Where pixels lie, and how they convert. */
#include "support/test.h"

#include "image/convert.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const GLenum color_formats[] = {GL_RGBA,  GL_BGRA,      GL_ABGR_EXT,       GL_RGB,
                                       GL_BGR,   GL_RED,       GL_GREEN,          GL_BLUE,
                                       GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA};

static fp_image row_of(const void *pixels, int width, GLenum format, GLenum type)
{
    return fp_tight_image(pixels, width, 1, 1, format, type);
}

static void convert(fp_image to, fp_image from, const fp_pixel_transfer *transfer)
{
    fp_convert_image(&to, &from, transfer, FP_LUMINANCE_IS_RED);
}

static fp_pixel_transfer initial_transfer(void)
{
    return (fp_pixel_transfer){.scale = {1, 1, 1, 1}, .depth_scale = 1};
}

static void formats_and_types_are_checked(void **state)
{
    (void)state;
    assert_int_equal(fp_check_pixel_format(GL_STENCIL_INDEX, GL_BITMAP), GL_NO_ERROR);
    assert_int_equal(fp_check_pixel_format(GL_ABGR_EXT, GL_UNSIGNED_SHORT_4_4_4_4), GL_NO_ERROR);
    assert_int_equal(fp_check_pixel_format(GL_RGB, GL_BITMAP), GL_INVALID_ENUM);
    assert_int_equal(fp_check_pixel_format(GL_INTENSITY, GL_FLOAT), GL_INVALID_ENUM);
    assert_int_equal(fp_check_pixel_format(GL_RGB, GL_DOUBLE), GL_INVALID_ENUM);
    assert_int_equal(fp_check_pixel_format(GL_BGR, GL_UNSIGNED_SHORT_5_6_5), GL_INVALID_OPERATION);
    assert_int_equal(fp_check_pixel_format(GL_RGB, GL_UNSIGNED_INT_8_8_8_8), GL_INVALID_OPERATION);
}

static void store_settings_place_the_pixels(void **state)
{
    (void)state;
    static uint8_t memory[2048];
    const fp_pixel_store store = {.row_length = 7,
                                  .image_height = 5,
                                  .skip_pixels = 2,
                                  .skip_rows = 3,
                                  .skip_images = 2,
                                  .alignment = 8};
    fp_client_image client = {3, 4, 2, 3, GL_RGB, GL_SHORT, memory, NULL};
    fp_image image;
    assert_int_equal(fp_locate_image(&image, &client, &store), GL_NO_ERROR);
    assert_int_equal(image.row_stride, 48);
    assert_int_equal(image.image_stride, 240);
    assert_ptr_equal(image.pixels, &memory[2 * 240 + 3 * 48 + 12]);
    assert_int_equal(fp_image_size(&image), 2 * 240 + 48 + 24);
    assert_ptr_equal(fp_crop_image(&image, 1, 1, 1, 1, 1, 1).pixels, image.pixels + 240 + 48 + 6);

    client = (fp_client_image){2, 6, 2, 1, GL_COLOR_INDEX, GL_BITMAP, memory, NULL};
    assert_int_equal(
        fp_locate_image(
            &image, &client,
            &(fp_pixel_store){.row_length = 20, .skip_pixels = 11, .skip_images = 9, .alignment = 2}),
        GL_NO_ERROR);
    assert_ptr_equal(image.pixels, memory + 1);
    assert_int_equal(image.first_bit, 3);
    assert_int_equal(fp_image_size(&image), 4 + 2);
}

static void impossible_sizes_are_refused(void **state)
{
    (void)state;
    fp_client_image client = {3, INT32_MAX, INT32_MAX, INT32_MAX, GL_RGBA, GL_FLOAT, NULL, NULL};
    const fp_pixel_store vast = {.row_length = INT32_MAX, .skip_rows = INT32_MAX, .alignment = 8};
    fp_image image;
    assert_int_equal(fp_locate_image(&image, &client, &fp_tight_store), GL_OUT_OF_MEMORY);
    client.width = client.height = client.depth = 1;
    assert_int_equal(fp_locate_image(&image, &client, &vast), GL_OUT_OF_MEMORY);
    client.width = 0;
    assert_int_equal(fp_locate_image(&image, &client, &vast), GL_NO_ERROR);
    assert_int_equal(fp_image_size(&image), 0);
    client.depth = -1;
    assert_int_equal(fp_locate_image(&image, &client, &vast), GL_INVALID_VALUE);
}

static void packed_types_hold_their_fields(void **state)
{
    (void)state;
    /* Each has its first component full, its second 1, and the others 0. */
    static const struct {
        GLenum type;
        uint32_t element;
        float step;
    } cases[] = {
        {GL_UNSIGNED_BYTE_3_3_2, 0xE4, 7},
        {GL_UNSIGNED_BYTE_2_3_3_REV, 0x0F, 7},
        {GL_UNSIGNED_SHORT_5_6_5, 0xF820, 63},
        {GL_UNSIGNED_SHORT_5_6_5_REV, 0x003F, 63},
        {GL_UNSIGNED_SHORT_4_4_4_4, 0xF100, 15},
        {GL_UNSIGNED_SHORT_4_4_4_4_REV, 0x001F, 15},
        {GL_UNSIGNED_SHORT_5_5_5_1, 0xF840, 31},
        {GL_UNSIGNED_SHORT_1_5_5_5_REV, 0x003F, 31},
        {GL_UNSIGNED_INT_8_8_8_8, 0xFF010000, 255},
        {GL_UNSIGNED_INT_8_8_8_8_REV, 0x01FF, 255},
        {GL_UNSIGNED_INT_10_10_10_2, 0xFFC01000, 1023},
        {GL_UNSIGNED_INT_2_10_10_10_REV, 0x07FF, 1023},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const GLenum format = i < 4 ? GL_RGB : GL_RGBA;
        float color[4] = {0};
        uint32_t packed = 0;
        convert(row_of(color, 1, GL_RGBA, GL_FLOAT), row_of(&cases[i].element, 1, format, cases[i].type),
                NULL);
        assert_array_near(color, ((float[]){1, 1 / cases[i].step, 0, format == GL_RGB}), 4, 1e-7);
        convert(row_of(&packed, 1, format, cases[i].type), row_of(color, 1, GL_RGBA, GL_FLOAT), NULL);
        assert_int_equal(packed, cases[i].element);
    }
}

static void values_are_clamped_and_rounded(void **state)
{
    (void)state;
    const float values[] = {-1, 0, 0.5F, 1, 2, NAN};
    int16_t shorts[6] = {0};
    uint32_t words[6] = {0};
    float floats[6] = {0};
    convert(row_of(shorts, 6, GL_RED, GL_SHORT), row_of(values, 6, GL_RED, GL_FLOAT), NULL);
    assert_array_near(shorts, ((int[]){0, 0, 16384, 32767, 32767, 0}), 6, 0);
    convert(row_of(words, 6, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT),
            row_of(values, 6, GL_DEPTH_COMPONENT, GL_FLOAT), NULL);
    assert_array_near(words, ((uint32_t[]){0, 0, 0x80000000, UINT32_MAX, UINT32_MAX, 0}), 6, 0);
    convert(row_of(floats, 3, GL_ALPHA, GL_FLOAT), row_of((int8_t[]){-128, 0, 127}, 3, GL_ALPHA, GL_BYTE),
            NULL);
    assert_array_near(floats, ((float[]){0, 0, 1}), 3, 0);
}

/* The memory is exactly as large as the image, so that a sanitizer sees any access beyond. */
static fp_image new_image(int width, GLenum format, GLenum type, bool swaps)
{
    fp_image image = fp_tight_image(NULL, width, 2, 1, format, type);
    image.pixels = malloc(fp_image_size(&image));
    image.swap_bytes = swaps;
    for (size_t i = 0; i < fp_image_size(&image); i++)
        image.pixels[i] = (uint8_t)(i * 37 + 11);
    return image;
}

static fp_image new_byte_image(int width, size_t kind)
{
    if (kind < COUNT_OF(color_formats))
        return new_image(width, color_formats[kind], GL_UNSIGNED_BYTE, false);
    kind -= COUNT_OF(color_formats);
    return new_image(width, color_formats[kind / 4],
                     kind & 1 ? GL_UNSIGNED_INT_8_8_8_8 : GL_UNSIGNED_INT_8_8_8_8_REV, kind & 2);
}

static void fast_paths_agree_with_the_way_through_floats(void **state)
{
    (void)state;
    const size_t kinds = COUNT_OF(color_formats) + 12;
    for (size_t pair = 0; pair < kinds * kinds; pair++) {
        for (int width = 1; width < 400; width = width < 9 ? width + 1 : width * 15) {
            const fp_image from = new_byte_image(width, pair / kinds);
            const fp_image fast = new_byte_image(width, pair % kinds),
                           slow = new_byte_image(width, pair % kinds);
            const fp_image floats = new_image(width, GL_RGBA, GL_FLOAT, false);
            convert(fast, from, NULL);
            convert(floats, from, NULL);
            convert(slow, floats, NULL);
            assert_memory_equal(fast.pixels, slow.pixels, fp_image_size(&fast));
            free(from.pixels), free(fast.pixels), free(slow.pixels), free(floats.pixels);
        }
    }
}

static void luminance_is_red_or_the_sum(void **state)
{
    (void)state;
    const fp_image colors = row_of((uint8_t[]){10, 20, 30, 40, 200, 200, 0, 1}, 2, GL_RGBA, GL_UNSIGNED_BYTE);
    uint8_t result[4] = {0};
    const fp_image pairs = row_of(result, 2, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE);
    fp_convert_image(&pairs, &colors, NULL, FP_LUMINANCE_IS_RED);
    assert_array_near(result, ((int[]){10, 40, 200, 1}), 4, 0);
    fp_convert_image(&pairs, &colors, NULL, FP_LUMINANCE_IS_SUM);
    assert_array_near(result, ((int[]){60, 40, 255, 1}), 4, 0);
}

static void copies_change_order_and_spare_their_neighbours(void **state)
{
    (void)state;
    uint16_t swapped[2] = {0, 7};
    fp_image to = row_of(swapped, 1, GL_RED, GL_SHORT),
             from = row_of(&(uint16_t){0x8001}, 1, GL_RED, GL_SHORT);
    to.swap_bytes = true;
    fp_copy_image(&to, &from);
    assert_array_near(swapped, ((int[]){0x0180, 7}), 2, 0);

    uint8_t bits[2] = {0xFF, 0xFF};
    to = row_of(bits, 10, GL_STENCIL_INDEX, GL_BITMAP);
    from = row_of((uint8_t[]){0xC0, 0x40}, 10, GL_STENCIL_INDEX, GL_BITMAP);
    fp_copy_image(&to, &from);
    assert_array_near(bits, ((int[]){0xC0, 0x7F}), 2, 0);
    to.first_bit = 3;
    to.lsb_first = true;
    fp_copy_image(&to, &from);
    assert_array_near(bits, ((int[]){0x18, 0x70}), 2, 0);
}

static void colors_are_scaled_then_mapped(void **state)
{
    (void)state;
    fp_pixel_transfer transfer = initial_transfer();
    float color[4] = {0};
    const fp_image from = row_of(&(float){0.25F}, 1, GL_LUMINANCE, GL_FLOAT);
    transfer.scale[0] = 2;
    transfer.bias[1] = 3;
    transfer.bias[3] = -0.5F;
    convert(row_of(color, 1, GL_RGBA, GL_FLOAT), from, &transfer);
    assert_array_near(color, ((float[]){0.5F, 1, 0.25F, 0.5F}), 4, 0);
    transfer.map_color = true;
    transfer.maps[FP_MAP_R_TO_R] = transfer.maps[FP_MAP_R_TO_R + 1] = (fp_pixel_map){2, {0.1F, 0.2F, 0.3F}};
    convert(row_of(color, 1, GL_RGBA, GL_FLOAT), from, &transfer);
    assert_array_near(color, ((float[]){0.2F, 0.3F, 0, 0}), 4, 0);
}

static void indices_are_shifted_then_mapped(void **state)
{
    (void)state;
    fp_pixel_transfer transfer = initial_transfer();
    const float indices[] = {1, -1, 300.7F, INFINITY};
    int8_t bytes[4] = {0};
    float reds[4] = {0};
    const fp_image to = row_of(bytes, 4, GL_STENCIL_INDEX, GL_BYTE);
    transfer.index_shift = 1;
    transfer.index_offset = 1;
    convert(to, row_of(indices, 4, GL_STENCIL_INDEX, GL_FLOAT), &transfer);
    assert_array_near(bytes, ((int[]){3, 127, 601 & 127, 1}), 4, 0);
    transfer.maps[FP_MAP_I_TO_R] = (fp_pixel_map){3, {0, 0.25F, 0.5F, 0.75F}};
    transfer.scale[0] = 0;
    convert(row_of(reds, 4, GL_RED, GL_FLOAT), row_of(indices, 4, GL_COLOR_INDEX, GL_FLOAT), &transfer);
    assert_array_near(reds, ((float[]){0.75F, 0.75F, 0.25F, 0.25F}), 4, 0);
    transfer.index_shift = INT32_MIN;
    transfer.map_stencil = true;
    transfer.maps[FP_MAP_S_TO_S] = (fp_pixel_map){1, {5, 9}};
    convert(to, row_of(indices, 4, GL_STENCIL_INDEX, GL_FLOAT), &transfer);
    assert_array_near(bytes, ((int[]){9, 9, 9, 9}), 4, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formats_and_types_are_checked),
        cmocka_unit_test(store_settings_place_the_pixels),
        cmocka_unit_test(impossible_sizes_are_refused),
        cmocka_unit_test(packed_types_hold_their_fields),
        cmocka_unit_test(values_are_clamped_and_rounded),
        cmocka_unit_test(fast_paths_agree_with_the_way_through_floats),
        cmocka_unit_test(luminance_is_red_or_the_sum),
        cmocka_unit_test(copies_change_order_and_spare_their_neighbours),
        cmocka_unit_test(colors_are_scaled_then_mapped),
        cmocka_unit_test(indices_are_shifted_then_mapped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
