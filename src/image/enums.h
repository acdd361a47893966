/* Names from GL 3.0 and later for the layers below gl, which must not see that version's functions. Each is
 * written as GL's headers write it, so the compiler checks it wherever both are included. */
#ifndef FP_IMAGE_ENUMS_H
#define FP_IMAGE_ENUMS_H

#include <GL/glext.h>

#define GL_HALF_FLOAT 0x140B
#define GL_RGBA16F 0x881A
#define GL_RGBA32F 0x8814
#define GL_RGB16F 0x881B
#define GL_RGB32F 0x8815
#define GL_COMPRESSED_RED 0x8225
#define GL_COMPRESSED_RG 0x8226
#define GL_RGB565 0x8D62
#define GL_DEPTH_STENCIL 0x84F9
#define GL_UNSIGNED_INT_24_8 0x84FA
#define GL_FLOAT_32_UNSIGNED_INT_24_8_REV 0x8DAD
#define GL_DEPTH24_STENCIL8 0x88F0
#define GL_DEPTH_COMPONENT32F 0x8CAC
#define GL_DEPTH32F_STENCIL8 0x8CAD
#define GL_STENCIL_INDEX1 0x8D46
#define GL_STENCIL_INDEX4 0x8D47
#define GL_STENCIL_INDEX8 0x8D48
#define GL_STENCIL_INDEX16 0x8D49
#define GL_TEXTURE_STENCIL_SIZE 0x88F1
#define GL_UNSIGNED_NORMALIZED 0x8C17
#define GL_TEXTURE_RED_TYPE 0x8C10
#define GL_COLOR_ATTACHMENT0 0x8CE0

#endif
