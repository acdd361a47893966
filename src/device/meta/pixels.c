#include "device/meta/pixels.h"

#include "device/device.h"

#include <stdlib.h>

void fp_gpu_free_pixels(fp_gpu *gpu)
{
    fp_gpu_pixels *pixels = &gpu->pixels;
    fp_scratch_texture *scratches[] = {
        &pixels->source.color,       &pixels->source.depth, &pixels->source.encoded, &pixels->byte_colors,
        &pixels->float_colors,       &pixels->depths,       &pixels->indices,        &pixels->accumulation,
        &pixels->spare_accumulation, &pixels->atlas_scratch};
    const fp_pass *passes[] = {&pixels->encode_depth,  &pixels->encode_stencil, &pixels->write_depth,
                               &pixels->write_stencil, &pixels->accumulate,     &pixels->return_accumulation};
    for (size_t i = 0; i < FP_COUNT_OF(scratches); i++)
        fp_free_scratch(gpu, scratches[i]);
    for (size_t i = 0; i < FP_COUNT_OF(passes); i++)
        if (passes[i]->program)
            gpu->host.gl.DeleteProgram(passes[i]->program);
    free(pixels->staging.memory);
    free(pixels->copied.memory);
    free(pixels->atlas);
}

void fp_stream_raster_quad(fp_gpu *gpu, const fp_vec4 *raster, fp_area box, const fp_vec4 *extras)
{
    fp_vec4 *vertex = fp_stream_quad(gpu);
    for (int corner = 0; corner < 4; corner++) {
        const int x = corner == 1 || corner == 2 ? box.high[0] : box.low[0];
        const int y = corner >= 2 ? box.high[1] : box.low[1];
        *vertex++ = (fp_vec4){x, y, raster[FP_OUTPUT_WINDOW][2], 1};
        FP_EACH_BIT (output, gpu->carried)
            *vertex++ = raster[output];
        if (extras)
            *vertex++ = extras[corner];
    }
}
