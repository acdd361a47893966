/* Like Python, it links no GL and loads modules. Usage: module_host {MODULE.so | FUNCTION}... */
#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    void *module = NULL;
    for (int i = 1; i < argc; i++) {
        if (strchr(argv[i], '/')) {
            module = dlopen(argv[i], RTLD_NOW);
            continue;
        }
        bool (*step)(void) = module ? (bool (*)(void))dlsym(module, argv[i]) : NULL;
        if (!step || !step()) {
            fprintf(stderr, "%s failed\n", argv[i]);
            return 1;
        }
    }
    return 0;
}
