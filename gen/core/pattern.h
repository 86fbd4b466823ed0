// Program text with holes, for pieces that are easier to write than to build.
//
// Every hole starts with a dollar sign, and all else is copied. ${a|b|c} is one of those patterns,
// in each of which braces must match. Any other hole is the language's to read and fill.
#ifndef GEN_CORE_PATTERN_H
#define GEN_CORE_PATTERN_H

#include "gen/core/generator.h"

typedef struct {
    DtChoices *choices;
    DtBuffer *out;
    // Moves `*hole` from just after the dollar sign to the hole's end. False if it has no filling.
    bool (*fill)(void *context, const char **hole);
    void *context;
} DtExpander;

// Fills holes from left to right, and returns false at the first that cannot be filled.
bool dt_expand(const DtExpander *expander, const char *pattern);

// NULL if the text does not parse. Nodes have no places, since no reader sees the text.
DtNode *dt_parse_expansion(const DtLanguage *language, const char *text, DtArena *arena,
                           DtError *error);

#endif
