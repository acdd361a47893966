/* Lists with spaces between their words, such as extension strings. A list may be NULL. */
#ifndef FP_UTIL_WORDS_H
#define FP_UTIL_WORDS_H

#include <stdbool.h>
#include <string.h>

/* The word is the first `length` characters. */
static inline bool fp_has_word_n(const char *list, const char *word, size_t length)
{
    while (list && *list) {
        const size_t size = strcspn(list, " ");
        if (size == length && length > 0 && memcmp(list, word, length) == 0)
            return true;
        list += size + (list[size] == ' ');
    }
    return false;
}

static inline bool fp_has_word(const char *list, const char *word)
{
    return word && fp_has_word_n(list, word, strlen(word));
}

#endif
