// Pieces written as text with numbers filled in, for shapes that are easier to read than to build.
#ifndef GEN_NEWSPEAK_PATTERNS_H
#define GEN_NEWSPEAK_PATTERNS_H

#include "gen/newspeak/builder.h"

enum { NSG_MOST_NUMBERS = 3 };

typedef struct {
    int64_t at[NSG_MOST_NUMBERS];
} NsgNumbers;

// Each $n in the pattern stands for the next of the numbers. The piece is not evaluated.
DtNode *nsg_from_pattern(NsgBuilder *b, const char *pattern, NsgNumbers numbers);

// A program with far longer vectors, deeper loops or more types than ordinary growth can afford.
// Evaluators switch methods at such sizes.
DtNode *nsg_marathon(NsgBuilder *b, const NsgSite *site);

#endif
