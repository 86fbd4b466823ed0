#include "cli/options/words.h"

#include "oracle/core/base/text.h"

void dt_add_word(DtArena *arena, DtWords *words, const char *word) {
    if (words->count + 1 >= words->capacity) {
        words->capacity = words->capacity * 2 + 16;
        const char **items = DT_NEW_ARRAY(arena, const char *, words->capacity);
        for (size_t i = 0; i < words->count; i++) {
            items[i] = words->items[i];
        }
        words->items = items;
    }
    words->items[words->count++] = word;
    words->items[words->count] = NULL;
}

void dt_add_words(DtArena *arena, DtWords *words, DtWords more) {
    for (size_t i = 0; i < more.count; i++) {
        dt_add_word(arena, words, more.items[i]);
    }
}

void dt_add_option(DtArena *arena, DtWords *words, const char *name, const char *value) {
    dt_add_word(arena, words, dt_format(arena, "--%s=%s", name, value));
}

bool dt_add_new_word(DtArena *arena, DtWords *words, const char *word) {
    for (size_t i = 0; i < words->count; i++) {
        if (strcmp(words->items[i], word) == 0) {
            return false;
        }
    }
    dt_add_word(arena, words, word);
    return true;
}
