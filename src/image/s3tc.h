/* The blocks of EXT_texture_compression_s3tc. Texels are R, G, B and A, in four rows of four. */
#ifndef FP_IMAGE_S3TC_H
#define FP_IMAGE_S3TC_H

#include <stdint.h>

enum { FP_BLOCK_SIDE = 4, FP_BLOCK_TEXELS = 16 };

typedef enum fp_compression { FP_UNCOMPRESSED, FP_DXT1_RGB, FP_DXT1_RGBA, FP_DXT3, FP_DXT5 } fp_compression;

typedef struct fp_block_texels {
    uint8_t at[FP_BLOCK_TEXELS][4];
} fp_block_texels;

void fp_decode_block(fp_compression compression, const uint8_t *block, fp_block_texels *texels);
void fp_encode_block(fp_compression compression, const fp_block_texels *texels, uint8_t *block);

#endif
