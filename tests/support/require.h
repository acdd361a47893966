/* An assertion for where cmocka's do not work: in fuzzers, and in other threads. It aborts. */
#ifndef FP_SUPPORT_REQUIRE_H
#define FP_SUPPORT_REQUIRE_H

#define FP_REQUIRE(condition) ((condition) ? (void)0 : fp_broken(#condition, __FILE__, __LINE__))
_Noreturn void fp_broken(const char *condition, const char *file, int line);

#endif
