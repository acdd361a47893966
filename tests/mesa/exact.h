/* The specification's formulas in long double, sharing no code with the library. */
#ifndef FP_MESA_EXACT_H
#define FP_MESA_EXACT_H

/* Column-major. `bound` is the product of the factors' absolute values: how large the terms of each
 * element were before they cancelled. */
typedef struct exact_matrix {
    long double value[16];
    long double bound[16];
} exact_matrix;

exact_matrix exact_identity(void);

/* Each multiplies on the right, and takes the arguments of its GL or GLU namesake. */
void exact_mult(exact_matrix *matrix, const double *factor);
void exact_translate(exact_matrix *matrix, const double *offset);
void exact_scale(exact_matrix *matrix, const double *factors);
void exact_rotate(exact_matrix *matrix, const double *angle_and_axis);
void exact_frustum(exact_matrix *matrix, const double *planes);
void exact_ortho(exact_matrix *matrix, const double *planes);
void exact_perspective(exact_matrix *matrix, const double *arguments);
void exact_look_at(exact_matrix *matrix, const double *eye_center_up);

/* Gives the vertex's NDC, and returns its condition number: the largest bound on a clip coordinate's
 * terms, over |w|. Rounding errors reach NDC magnified by about that much. */
double exact_project(const exact_matrix *modelview, const exact_matrix *projection, const float object[3],
                     long double ndc[3]);

#endif
