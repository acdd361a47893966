/* libglvnd takes a library as one EGL vendor at most. So for each further driver it is given one of these,
 * which has nothing of its own: its __egl_Main is that of the drop-in, which it links. */
typedef int fp_egl_slot;
