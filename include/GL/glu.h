/* The OpenGL Utility Library, version 1.3. Where a function refuses its arguments, the debug callback
 * of <GL/fixpipe.h> is told why. */
#ifndef FIXPIPE_GLU_H
#define FIXPIPE_GLU_H

#include "gl.h"

/* Another glu.h that came first has declared everything. */
#ifndef __glu_h__
#define __glu_h__

#ifdef __cplusplus
extern "C" {
#endif

#define GLU_VERSION_1_1 1
#define GLU_VERSION_1_2 1
#define GLU_VERSION_1_3 1
#define GLU_FALSE 0
#define GLU_TRUE 1

/* ---- Matrices ----
 * Each multiplies onto the current matrix with one gl* call. So it goes into display lists, and raises
 * GL_INVALID_OPERATION between glBegin and glEnd. */

/* Does nothing when zNear equals zFar, aspect is 0, or fovy is a multiple of 360 degrees. */
FIXPIPE_API void GLAPIENTRY gluPerspective(GLdouble fovy, GLdouble aspect, GLdouble zNear, GLdouble zFar);

/* glOrtho from -1 to 1 in z. GL_INVALID_VALUE when opposite planes are equal. */
FIXPIPE_API void GLAPIENTRY gluOrtho2D(GLdouble left, GLdouble right, GLdouble bottom, GLdouble top);

/* The matrix is singular, without NaN, when the eye is at the centre or up is along the view. */
FIXPIPE_API void GLAPIENTRY gluLookAt(GLdouble eyeX, GLdouble eyeY, GLdouble eyeZ, GLdouble centerX,
                                      GLdouble centerY, GLdouble centerZ, GLdouble upX, GLdouble upY,
                                      GLdouble upZ);

/* Does nothing when width or height is 0 or less, or `viewport` is NULL. */
FIXPIPE_API void GLAPIENTRY gluPickMatrix(GLdouble x, GLdouble y, GLdouble width, GLdouble height,
                                          GLint *viewport);

/* ---- Projecting one point ----
 * These read no GL state and may be called from any thread. They return GL_FALSE, with the outputs
 * untouched, when a pointer is NULL, the result's w is 0, or a matrix to be inverted is singular. */

/* Window z runs from 0 to 1, whatever the depth range. */
FIXPIPE_API GLint GLAPIENTRY gluProject(GLdouble objX, GLdouble objY, GLdouble objZ, const GLdouble *model,
                                        const GLdouble *proj, const GLint *view, GLdouble *winX,
                                        GLdouble *winY, GLdouble *winZ);
FIXPIPE_API GLint GLAPIENTRY gluUnProject(GLdouble winX, GLdouble winY, GLdouble winZ, const GLdouble *model,
                                          const GLdouble *proj, const GLint *view, GLdouble *objX,
                                          GLdouble *objY, GLdouble *objZ);

/* Takes NDC x, y, z under the given depth range, and clipW, through the inverse. Does not divide by w. */
FIXPIPE_API GLint GLAPIENTRY gluUnProject4(GLdouble winX, GLdouble winY, GLdouble winZ, GLdouble clipW,
                                           const GLdouble *model, const GLdouble *proj, const GLint *view,
                                           GLdouble nearVal, GLdouble farVal, GLdouble *objX, GLdouble *objY,
                                           GLdouble *objZ, GLdouble *objW);

/* ---- Strings ----
 * Any thread. The strings are constant. */

#define GLU_VERSION 100800
#define GLU_EXTENSIONS 100801

#define GLU_INVALID_ENUM 100900
#define GLU_INVALID_VALUE 100901
#define GLU_OUT_OF_MEMORY 100902
#define GLU_INCOMPATIBLE_GL_VERSION 100903
#define GLU_INVALID_OPERATION 100904

/* Describes a GL or GLU error; NULL for any other number. */
FIXPIPE_API const GLubyte *GLAPIENTRY gluErrorString(GLenum error);

/* NULL unless `name` is GLU_VERSION or GLU_EXTENSIONS. */
FIXPIPE_API const GLubyte *GLAPIENTRY gluGetString(GLenum name);

/* Whether `name` is a whole word of `extensions`. GL_FALSE if either is NULL. */
FIXPIPE_API GLboolean GLAPIENTRY gluCheckExtension(const GLubyte *name, const GLubyte *extensions);

/* ---- Objects ---- */

#ifdef __cplusplus
class GLUnurbs;
class GLUquadric;
class GLUtesselator;
#else
typedef struct GLUnurbs GLUnurbs;
typedef struct GLUquadric GLUquadric;
typedef struct GLUtesselator GLUtesselator;
#endif
typedef GLUnurbs GLUnurbsObj;
typedef GLUquadric GLUquadricObj;
typedef GLUtesselator GLUtesselatorObj;
typedef GLUtesselator GLUtriangulatorObj;

/* Programs cast their callbacks to this name. NOLINTNEXTLINE(bugprone-reserved-identifier) */
typedef void(GLAPIENTRY *_GLUfuncptr)(void);

/* ---- Images ----
 * These follow glPixelStore. They return 0, or GLU_INVALID_ENUM for a bad format or type,
 * GLU_INVALID_OPERATION for a packed type that does not suit the format, GLU_INVALID_VALUE for a bad
 * size or level or a NULL image, or GLU_OUT_OF_MEMORY. MipmapLevels needs powers of two. */

FIXPIPE_API GLint GLAPIENTRY gluScaleImage(GLenum format, GLsizei widthIn, GLsizei heightIn, GLenum typeIn,
                                           const void *dataIn, GLsizei widthOut, GLsizei heightOut,
                                           GLenum typeOut, void *dataOut);
FIXPIPE_API GLint GLAPIENTRY gluBuild1DMipmaps(GLenum target, GLint internalFormat, GLsizei width,
                                               GLenum format, GLenum type, const void *data);
FIXPIPE_API GLint GLAPIENTRY gluBuild2DMipmaps(GLenum target, GLint internalFormat, GLsizei width,
                                               GLsizei height, GLenum format, GLenum type, const void *data);
FIXPIPE_API GLint GLAPIENTRY gluBuild3DMipmaps(GLenum target, GLint internalFormat, GLsizei width,
                                               GLsizei height, GLsizei depth, GLenum format, GLenum type,
                                               const void *data);
FIXPIPE_API GLint GLAPIENTRY gluBuild1DMipmapLevels(GLenum target, GLint internalFormat, GLsizei width,
                                                    GLenum format, GLenum type, GLint level, GLint base,
                                                    GLint max, const void *data);
FIXPIPE_API GLint GLAPIENTRY gluBuild2DMipmapLevels(GLenum target, GLint internalFormat, GLsizei width,
                                                    GLsizei height, GLenum format, GLenum type, GLint level,
                                                    GLint base, GLint max, const void *data);
FIXPIPE_API GLint GLAPIENTRY gluBuild3DMipmapLevels(GLenum target, GLint internalFormat, GLsizei width,
                                                    GLsizei height, GLsizei depth, GLenum format, GLenum type,
                                                    GLint level, GLint base, GLint max, const void *data);

/* ---- Quadrics ----
 * gluNewQuadric returns NULL when memory runs out. The others ignore a NULL quadric. They send
 * GLU_INVALID_ENUM for a bad setting, and GLU_INVALID_VALUE for a bad size, to the GLU_ERROR callback. */

#define GLU_SMOOTH 100000
#define GLU_FLAT 100001
#define GLU_NONE 100002
#define GLU_POINT 100010
#define GLU_LINE 100011
#define GLU_FILL 100012
#define GLU_SILHOUETTE 100013
#define GLU_OUTSIDE 100020
#define GLU_INSIDE 100021
#define GLU_ERROR 100103

FIXPIPE_API GLUquadric *GLAPIENTRY gluNewQuadric(void);
FIXPIPE_API void GLAPIENTRY gluDeleteQuadric(GLUquadric *quadric);
FIXPIPE_API void GLAPIENTRY gluQuadricCallback(GLUquadric *quadric, GLenum which, _GLUfuncptr callback);
FIXPIPE_API void GLAPIENTRY gluQuadricDrawStyle(GLUquadric *quadric, GLenum style);
FIXPIPE_API void GLAPIENTRY gluQuadricNormals(GLUquadric *quadric, GLenum normals);
FIXPIPE_API void GLAPIENTRY gluQuadricOrientation(GLUquadric *quadric, GLenum orientation);
FIXPIPE_API void GLAPIENTRY gluQuadricTexture(GLUquadric *quadric, GLboolean texture);
FIXPIPE_API void GLAPIENTRY gluSphere(GLUquadric *quadric, GLdouble radius, GLint slices, GLint stacks);
FIXPIPE_API void GLAPIENTRY gluCylinder(GLUquadric *quadric, GLdouble base, GLdouble top, GLdouble height,
                                        GLint slices, GLint stacks);
FIXPIPE_API void GLAPIENTRY gluDisk(GLUquadric *quadric, GLdouble inner, GLdouble outer, GLint slices,
                                    GLint loops);
FIXPIPE_API void GLAPIENTRY gluPartialDisk(GLUquadric *quadric, GLdouble inner, GLdouble outer, GLint slices,
                                           GLint loops, GLdouble start, GLdouble sweep);

/* ---- The tessellator ----
 * gluNewTess returns NULL when memory runs out. The others ignore a NULL pointer, and send errors to the
 * GLU_TESS_ERROR callback. A tessellator needs no context, belongs to one thread at a time, and must not be
 * deleted by its own callbacks. */

#define GLU_TESS_MAX_COORD 1.0e150

#define GLU_TESS_BEGIN 100100
#define GLU_TESS_VERTEX 100101
#define GLU_TESS_END 100102
#define GLU_TESS_ERROR 100103
#define GLU_TESS_EDGE_FLAG 100104
#define GLU_TESS_COMBINE 100105
#define GLU_TESS_BEGIN_DATA 100106
#define GLU_TESS_VERTEX_DATA 100107
#define GLU_TESS_END_DATA 100108
#define GLU_TESS_ERROR_DATA 100109
#define GLU_TESS_EDGE_FLAG_DATA 100110
#define GLU_TESS_COMBINE_DATA 100111

#define GLU_TESS_WINDING_ODD 100130
#define GLU_TESS_WINDING_NONZERO 100131
#define GLU_TESS_WINDING_POSITIVE 100132
#define GLU_TESS_WINDING_NEGATIVE 100133
#define GLU_TESS_WINDING_ABS_GEQ_TWO 100134
#define GLU_TESS_WINDING_RULE 100140
#define GLU_TESS_BOUNDARY_ONLY 100141
#define GLU_TESS_TOLERANCE 100142

#define GLU_TESS_ERROR1 100151
#define GLU_TESS_ERROR2 100152
#define GLU_TESS_ERROR3 100153
#define GLU_TESS_ERROR4 100154
#define GLU_TESS_ERROR5 100155
#define GLU_TESS_ERROR6 100156
#define GLU_TESS_ERROR7 100157
#define GLU_TESS_ERROR8 100158
#define GLU_TESS_MISSING_BEGIN_POLYGON GLU_TESS_ERROR1
#define GLU_TESS_MISSING_BEGIN_CONTOUR GLU_TESS_ERROR2
#define GLU_TESS_MISSING_END_POLYGON GLU_TESS_ERROR3
#define GLU_TESS_MISSING_END_CONTOUR GLU_TESS_ERROR4
#define GLU_TESS_COORD_TOO_LARGE GLU_TESS_ERROR5
#define GLU_TESS_NEED_COMBINE_CALLBACK GLU_TESS_ERROR6

FIXPIPE_API GLUtesselator *GLAPIENTRY gluNewTess(void);
FIXPIPE_API void GLAPIENTRY gluDeleteTess(GLUtesselator *tess);
FIXPIPE_API void GLAPIENTRY gluTessCallback(GLUtesselator *tess, GLenum which, _GLUfuncptr callback);
FIXPIPE_API void GLAPIENTRY gluTessProperty(GLUtesselator *tess, GLenum which, GLdouble value);
FIXPIPE_API void GLAPIENTRY gluGetTessProperty(GLUtesselator *tess, GLenum which, GLdouble *value);
FIXPIPE_API void GLAPIENTRY gluTessNormal(GLUtesselator *tess, GLdouble x, GLdouble y, GLdouble z);
FIXPIPE_API void GLAPIENTRY gluTessBeginPolygon(GLUtesselator *tess, void *data);
FIXPIPE_API void GLAPIENTRY gluTessBeginContour(GLUtesselator *tess);
FIXPIPE_API void GLAPIENTRY gluTessVertex(GLUtesselator *tess, GLdouble *location, void *data);
FIXPIPE_API void GLAPIENTRY gluTessEndContour(GLUtesselator *tess);
FIXPIPE_API void GLAPIENTRY gluTessEndPolygon(GLUtesselator *tess);

/* The same, as GLU 1.1 had it. */
#define GLU_BEGIN GLU_TESS_BEGIN
#define GLU_VERTEX GLU_TESS_VERTEX
#define GLU_END GLU_TESS_END
#define GLU_EDGE_FLAG GLU_TESS_EDGE_FLAG
#define GLU_CW 100120
#define GLU_CCW 100121
#define GLU_INTERIOR 100122
#define GLU_EXTERIOR 100123
#define GLU_UNKNOWN 100124

FIXPIPE_API void GLAPIENTRY gluBeginPolygon(GLUtesselator *tess);
FIXPIPE_API void GLAPIENTRY gluNextContour(GLUtesselator *tess, GLenum type);
FIXPIPE_API void GLAPIENTRY gluEndPolygon(GLUtesselator *tess);

/* ---- NURBS ----
 * gluNewNurbsRenderer returns NULL when memory runs out. The others ignore a NULL object, copy their arrays,
 * and send errors to the GLU_NURBS_ERROR callback. Orders run from 1 to 24. An object belongs to one thread
 * at a time, and a callback must not delete it. GLU_NURBS_TESSELLATOR calls GL only to load matrices.
 */

#define GLU_NURBS_ERROR GLU_ERROR
#define GLU_NURBS_BEGIN 100164
#define GLU_NURBS_VERTEX 100165
#define GLU_NURBS_NORMAL 100166
#define GLU_NURBS_COLOR 100167
#define GLU_NURBS_TEXTURE_COORD 100168
#define GLU_NURBS_END 100169
#define GLU_NURBS_BEGIN_DATA 100170
#define GLU_NURBS_VERTEX_DATA 100171
#define GLU_NURBS_NORMAL_DATA 100172
#define GLU_NURBS_COLOR_DATA 100173
#define GLU_NURBS_TEXTURE_COORD_DATA 100174
#define GLU_NURBS_END_DATA 100175

#define GLU_NURBS_MODE 100160
#define GLU_NURBS_TESSELLATOR 100161
#define GLU_NURBS_RENDERER 100162
#define GLU_AUTO_LOAD_MATRIX 100200
#define GLU_CULLING 100201
#define GLU_PARAMETRIC_TOLERANCE 100202
#define GLU_SAMPLING_TOLERANCE 100203
#define GLU_DISPLAY_MODE 100204
#define GLU_SAMPLING_METHOD 100205
#define GLU_U_STEP 100206
#define GLU_V_STEP 100207
#define GLU_OBJECT_PARAMETRIC_ERROR 100208
#define GLU_OBJECT_PATH_LENGTH 100209
#define GLU_MAP1_TRIM_2 100210
#define GLU_MAP1_TRIM_3 100211
#define GLU_PATH_LENGTH 100215
#define GLU_PARAMETRIC_ERROR 100216
#define GLU_DOMAIN_DISTANCE 100217
#define GLU_OUTLINE_POLYGON 100240
#define GLU_OUTLINE_PATCH 100241

#define GLU_NURBS_ERROR1 100251
#define GLU_NURBS_ERROR2 100252
#define GLU_NURBS_ERROR3 100253
#define GLU_NURBS_ERROR4 100254
#define GLU_NURBS_ERROR5 100255
#define GLU_NURBS_ERROR6 100256
#define GLU_NURBS_ERROR7 100257
#define GLU_NURBS_ERROR8 100258
#define GLU_NURBS_ERROR9 100259
#define GLU_NURBS_ERROR10 100260
#define GLU_NURBS_ERROR11 100261
#define GLU_NURBS_ERROR12 100262
#define GLU_NURBS_ERROR13 100263
#define GLU_NURBS_ERROR14 100264
#define GLU_NURBS_ERROR15 100265
#define GLU_NURBS_ERROR16 100266
#define GLU_NURBS_ERROR17 100267
#define GLU_NURBS_ERROR18 100268
#define GLU_NURBS_ERROR19 100269
#define GLU_NURBS_ERROR20 100270
#define GLU_NURBS_ERROR21 100271
#define GLU_NURBS_ERROR22 100272
#define GLU_NURBS_ERROR23 100273
#define GLU_NURBS_ERROR24 100274
#define GLU_NURBS_ERROR25 100275
#define GLU_NURBS_ERROR26 100276
#define GLU_NURBS_ERROR27 100277
#define GLU_NURBS_ERROR28 100278
#define GLU_NURBS_ERROR29 100279
#define GLU_NURBS_ERROR30 100280
#define GLU_NURBS_ERROR31 100281
#define GLU_NURBS_ERROR32 100282
#define GLU_NURBS_ERROR33 100283
#define GLU_NURBS_ERROR34 100284
#define GLU_NURBS_ERROR35 100285
#define GLU_NURBS_ERROR36 100286
#define GLU_NURBS_ERROR37 100287

FIXPIPE_API GLUnurbs *GLAPIENTRY gluNewNurbsRenderer(void);
FIXPIPE_API void GLAPIENTRY gluDeleteNurbsRenderer(GLUnurbs *nurbs);
FIXPIPE_API void GLAPIENTRY gluNurbsCallback(GLUnurbs *nurbs, GLenum which, _GLUfuncptr callback);
FIXPIPE_API void GLAPIENTRY gluNurbsCallbackData(GLUnurbs *nurbs, void *data);
FIXPIPE_API void GLAPIENTRY gluNurbsProperty(GLUnurbs *nurbs, GLenum property, GLfloat value);
FIXPIPE_API void GLAPIENTRY gluGetNurbsProperty(GLUnurbs *nurbs, GLenum property, GLfloat *value);
FIXPIPE_API void GLAPIENTRY gluLoadSamplingMatrices(GLUnurbs *nurbs, const GLfloat *model,
                                                    const GLfloat *proj, const GLint *view);
FIXPIPE_API void GLAPIENTRY gluBeginCurve(GLUnurbs *nurbs);
FIXPIPE_API void GLAPIENTRY gluNurbsCurve(GLUnurbs *nurbs, GLint knotCount, GLfloat *knots, GLint stride,
                                          GLfloat *control, GLint order, GLenum type);
FIXPIPE_API void GLAPIENTRY gluEndCurve(GLUnurbs *nurbs);
FIXPIPE_API void GLAPIENTRY gluBeginSurface(GLUnurbs *nurbs);
FIXPIPE_API void GLAPIENTRY gluNurbsSurface(GLUnurbs *nurbs, GLint sKnotCount, GLfloat *sKnots,
                                            GLint tKnotCount, GLfloat *tKnots, GLint sStride, GLint tStride,
                                            GLfloat *control, GLint sOrder, GLint tOrder, GLenum type);
FIXPIPE_API void GLAPIENTRY gluEndSurface(GLUnurbs *nurbs);
FIXPIPE_API void GLAPIENTRY gluBeginTrim(GLUnurbs *nurbs);
FIXPIPE_API void GLAPIENTRY gluPwlCurve(GLUnurbs *nurbs, GLint count, GLfloat *data, GLint stride,
                                        GLenum type);
FIXPIPE_API void GLAPIENTRY gluEndTrim(GLUnurbs *nurbs);

/* The same, under the names of two extensions. */
#define GLU_EXT_nurbs_tessellator 1
#define GLU_EXT_object_space_tess 1
#define GLU_NURBS_MODE_EXT GLU_NURBS_MODE
#define GLU_NURBS_TESSELLATOR_EXT GLU_NURBS_TESSELLATOR
#define GLU_NURBS_RENDERER_EXT GLU_NURBS_RENDERER
#define GLU_NURBS_BEGIN_EXT GLU_NURBS_BEGIN
#define GLU_NURBS_VERTEX_EXT GLU_NURBS_VERTEX
#define GLU_NURBS_NORMAL_EXT GLU_NURBS_NORMAL
#define GLU_NURBS_COLOR_EXT GLU_NURBS_COLOR
#define GLU_NURBS_TEX_COORD_EXT GLU_NURBS_TEXTURE_COORD
#define GLU_NURBS_END_EXT GLU_NURBS_END
#define GLU_NURBS_BEGIN_DATA_EXT GLU_NURBS_BEGIN_DATA
#define GLU_NURBS_VERTEX_DATA_EXT GLU_NURBS_VERTEX_DATA
#define GLU_NURBS_NORMAL_DATA_EXT GLU_NURBS_NORMAL_DATA
#define GLU_NURBS_COLOR_DATA_EXT GLU_NURBS_COLOR_DATA
#define GLU_NURBS_TEX_COORD_DATA_EXT GLU_NURBS_TEXTURE_COORD_DATA
#define GLU_NURBS_END_DATA_EXT GLU_NURBS_END_DATA
#define GLU_OBJECT_PARAMETRIC_ERROR_EXT GLU_OBJECT_PARAMETRIC_ERROR
#define GLU_OBJECT_PATH_LENGTH_EXT GLU_OBJECT_PATH_LENGTH

FIXPIPE_API void GLAPIENTRY gluNurbsCallbackDataEXT(GLUnurbs *nurbs, void *data);

#ifdef __cplusplus
}
#endif

#endif
#endif
