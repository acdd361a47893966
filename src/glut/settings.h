/* What glutInit* and glutSetOption choose. */
#ifndef FP_GLUT_SETTINGS_H
#define FP_GLUT_SETTINGS_H

#include <stdbool.h>

typedef struct fp_glut_settings {
    bool is_initialized;
    int x, y, width, height;
    int display_mode;
    int major_version, minor_version, context_flags, context_profile;
    int action_on_close, rendering_context, direct_rendering;
    int aux_buffers, samples;
    int skips_stale_motion, allows_negative_position;
    int key_repeat;
    int draws_join_dots, shows_normals;
    int position_attribute, normal_attribute, texcoord_attribute; /* of the shapes; -1 for none */
} fp_glut_settings;

extern fp_glut_settings fp_glut;

void fp_glut_reset_settings(void);

/* The setting that glutGet and glutSetOption know by this name, or NULL. */
int *fp_glut_find_setting(unsigned name);

#endif
