// Loopω's tokens, and how tightly its operators bind.
#ifndef ORACLE_LOOPW_SYNTAX_WORDS_H
#define ORACLE_LOOPW_SYNTAX_WORDS_H

#include "oracle/core/syntax/lexicon.h"
#include "oracle/loopw/tree.h"

enum {
    LW_TK_OPEN = DT_TK_FIRST_SYMBOL,
    LW_TK_CLOSE,
    LW_TK_SEMICOLON,
    LW_TK_COMMA,
    LW_TK_COLON,
    LW_TK_BECOMES,
    LW_TK_DOTS,
    // The binary operators, in the order of LwOperator. The last two are the first keywords.
    LW_TK_PLUS,
    LW_TK_MINUS,
    LW_TK_TIMES,
    LW_TK_EQUAL,
    LW_TK_GREATER,
    LW_TK_LESS,
    LW_TK_AND,
    LW_TK_OR,

    LW_TK_BEGIN,
    LW_TK_BOOL,
    LW_TK_CONSTANT,
    LW_TK_DECLARE,
    LW_TK_ELSE,
    LW_TK_END,
    LW_TK_FALSE,
    LW_TK_FOR,
    LW_TK_IF,
    LW_TK_IN,
    LW_TK_INT,
    LW_TK_IS,
    LW_TK_LOOP,
    LW_TK_NOT,
    LW_TK_NULL,
    LW_TK_OUT,
    LW_TK_PROC,
    LW_TK_PROCEDURE,
    LW_TK_THEN,
    LW_TK_TRUE,
    LW_TK_VOID,
    LW_TK_WHILE,
    LW_TK_COUNT
};

// From loosest to tightest.
typedef enum {
    LW_LEVEL_OR,
    LW_LEVEL_AND,
    LW_LEVEL_NOT,
    LW_LEVEL_COMPARISON,
    LW_LEVEL_SUM,
    LW_LEVEL_PRODUCT,
    LW_LEVEL_OPERAND,
} LwLevel;

extern const DtLexicon lw_lexicon;

LwLevel lw_level_of(LwOperator op);

static inline const char *lw_sign_of(LwOperator op) {
    return lw_lexicon.spellings[LW_TK_PLUS + (unsigned)op];
}

static inline void lw_put_name(DtBuffer *out, DtText name) {
    dt_put_name(out, &lw_lexicon, name.bytes);
}

#endif
