/* The parts of POSIX that the tests use and MinGW lacks. Every test's file gets this included. */
#ifndef FP_WINDOWS_POSIX_H
#define FP_WINDOWS_POSIX_H

int setenv(const char *name, const char *value, int overwrites);
int unsetenv(const char *name);

#endif
