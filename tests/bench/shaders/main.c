#include "bench/shaders/shaders.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fail(const char *what, const char *why)
{
    fprintf(stderr, "shader_bench: %s: %s\n", what, why);
    exit(EXIT_FAILURE);
}

int main(int argc, char **argv)
{
    const char *word = argc == 2 ? argv[1] : "";
    const bool is_check = !strcmp(word, "--check"), does_all = argc == 1 || is_check;
    const bool does_growth = does_all || !strcmp(word, "growth");
    const bool does_translation = does_all || !strcmp(word, "translation");
    if (!does_growth && !does_translation) {
        fputs("usage: shader_bench [growth | translation | --check]\n", stderr);
        return 2;
    }
    if (does_growth)
        time_growth(is_check);
    if (does_translation)
        time_translation(is_check);
    return 0;
}
