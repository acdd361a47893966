/* What the files that libglvnd's GLX sees have in common. */
#ifndef FP_DROPIN_GLX_GLVND_H
#define FP_DROPIN_GLX_GLVND_H

#include "dropin/glx/glx.h"

#include <glvnd/libglxabi.h>

/* What libglvnd gave the drop-in, for the real driver. */
typedef struct fp_glx_handshake {
    uint32_t version;
    const __GLXapiExports *exports;
    __GLXvendorInfo *info;
} fp_glx_handshake;

/* vendor.c: starts the driver that libglvnd would have picked for a screen. With a NULL display, that is
 * the default screen of the default display. False if there is none. */
bool fp_start_glx_vendor(const fp_glx_handshake *offer, Display *display, int screen,
                         __GLXapiImports *driver);

/* The vendor that something has named to libglvnd after `fixpipe run`, as prime-run does; or NULL. */
const char *fp_glx_vendor_of_script(void);

/* Makes this a vendor with no visuals. If it declined, libglvnd would go on to a driver's fixed function. */
void fp_offer_no_glx(__GLXapiImports *imports);

#endif
