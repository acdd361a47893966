/* The JavaScript behind emscripten_webgl_get_proc_address calls malloc, and Emscripten 3.1.6 forgets to
 * export that for it. It does so once any input of the link names emscripten_GetProcAddress, even a file like
 * this one that is never taken from its archive. */
#ifdef __EMSCRIPTEN__

void *emscripten_GetProcAddress(const char *name);

void *(*const fp_webgl_reason_for_malloc)(const char *name) = emscripten_GetProcAddress;

#endif
