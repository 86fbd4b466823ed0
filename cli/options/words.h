// Lists of words, in an arena.
#ifndef CLI_OPTIONS_WORDS_H
#define CLI_OPTIONS_WORDS_H

#include "oracle/core/base/arena.h"

#include <stdbool.h>

// Part of a command line. Zeroed words are empty and ready.
typedef struct {
    const char **items; // ends in NULL, unless there are none
    size_t count, capacity;
} DtWords;

void dt_add_word(DtArena *arena, DtWords *words, const char *word);
void dt_add_words(DtArena *arena, DtWords *words, DtWords more);

// Adds --NAME=VALUE, which is safe whatever the value starts with.
void dt_add_option(DtArena *arena, DtWords *words, const char *name, const char *value);

// False, and adds nothing, if it is there already.
bool dt_add_new_word(DtArena *arena, DtWords *words, const char *word);

#endif
