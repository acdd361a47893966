#include "device/meta/meta.h"

#include <stdlib.h>

void fp_free_meta(fp_meta *meta)
{
    fp_scratch_texture *scratches[] = {&meta->byte_colors,  &meta->float_colors, &meta->depths,
                                       &meta->indices,      &meta->accumulation, &meta->spare_accumulation,
                                       &meta->atlas_scratch};
    const fp_pass *passes[] = {&meta->encode_depth,  &meta->encode_stencil, &meta->write_depth,
                               &meta->write_stencil, &meta->accumulate,     &meta->return_accumulation,
                               &meta->blit};
    for (size_t i = 0; i < FP_COUNT_OF(scratches); i++)
        fp_free_scratch(meta->host, scratches[i]);
    for (size_t i = 0; i < FP_COUNT_OF(passes); i++)
        if (passes[i]->program)
            meta->host->gl.DeleteProgram(passes[i]->program);
    free(meta->copied.memory);
    free(meta->atlas);
}

void fp_stream_raster_quad(fp_renderer *renderer, const fp_vec4 *raster, fp_area box, const fp_vec4 *extras)
{
    fp_vec4 *vertex = fp_stream_quad(renderer);
    for (int corner = 0; corner < 4; corner++) {
        const int x = corner == 1 || corner == 2 ? box.high[0] : box.low[0];
        const int y = corner >= 2 ? box.high[1] : box.low[1];
        *vertex++ = (fp_vec4){x, y, raster[FP_OUTPUT_WINDOW][2], 1};
        FP_EACH_BIT (output, renderer->carried)
            *vertex++ = raster[output];
        if (extras)
            *vertex++ = extras[corner];
    }
}
