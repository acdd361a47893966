/* The drop-ins' messages. The user has asked for these, by running a drop-in. */
#ifndef FP_DROPIN_SAY_H
#define FP_DROPIN_SAY_H

/* One line on standard error, or on the browser's console. */
__attribute__((format(printf, 1, 2))) void fp_say(const char *format, ...);

#endif
