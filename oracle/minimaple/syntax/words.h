// Maple's tokens, and how tightly its operators bind.
#ifndef ORACLE_MINIMAPLE_SYNTAX_WORDS_H
#define ORACLE_MINIMAPLE_SYNTAX_WORDS_H

#include "oracle/core/syntax/lexicon.h"
#include "oracle/minimaple/tree.h"

// Each closing bracket is the token after its opening one.
enum {
    MM_TK_OPEN = DT_TK_FIRST_SYMBOL,
    MM_TK_CLOSE,
    MM_TK_OPEN_SQUARE,
    MM_TK_CLOSE_SQUARE,
    MM_TK_OPEN_CURLY,
    MM_TK_CLOSE_CURLY,
    MM_TK_QUOTE,
    MM_TK_COMMA,
    MM_TK_SEMICOLON,
    MM_TK_COLON,
    MM_TK_BECOMES,
    MM_TK_HAS_TYPE,
    MM_TK_MEMBER,
    MM_TK_DOTS,
    MM_TK_PLUS,
    MM_TK_DASH,
    MM_TK_STAR,
    MM_TK_SLASH,
    MM_TK_CARET,
    MM_TK_EQ,
    MM_TK_NE,
    MM_TK_LT,
    MM_TK_LE,
    MM_TK_GT,
    MM_TK_GE,

    MM_TK_FIRST_KEYWORD,
    MM_TK_AND = MM_TK_FIRST_KEYWORD,
    MM_TK_BREAK,
    MM_TK_BY,
    MM_TK_CATCH,
    MM_TK_DESCRIPTION,
    MM_TK_DO,
    MM_TK_ELIF,
    MM_TK_ELSE,
    MM_TK_END,
    MM_TK_ERROR,
    MM_TK_EXPORT,
    MM_TK_FI,
    MM_TK_FINALLY,
    MM_TK_FOR,
    MM_TK_FROM,
    MM_TK_GLOBAL,
    MM_TK_IF,
    MM_TK_IN,
    MM_TK_INTERSECT,
    MM_TK_LOCAL,
    MM_TK_MINUS,
    MM_TK_MOD,
    MM_TK_MODULE,
    MM_TK_NEXT,
    MM_TK_NOT,
    MM_TK_OD,
    MM_TK_OPTION,
    MM_TK_OR,
    MM_TK_PROC,
    MM_TK_QUIT,
    MM_TK_RETURN,
    MM_TK_THEN,
    MM_TK_TO,
    MM_TK_TRY,
    MM_TK_UNION,
    MM_TK_WHILE,
    MM_TK_COUNT
};

// The loosest first.
typedef enum {
    MM_LEVEL_OR,
    MM_LEVEL_AND,
    MM_LEVEL_NOT,
    MM_LEVEL_RELATION,
    MM_LEVEL_RANGE,
    MM_LEVEL_MOD, // on its left; on its right it binds like a sum
    MM_LEVEL_SUM, // and a sign
    MM_LEVEL_PRODUCT,
    MM_LEVEL_POWER,
    MM_LEVEL_POSTFIX,
} MmLevel;

// An operand must be of at least the level given for its side.
typedef struct {
    unsigned token;
    MmLevel level, left, right;
} MmOperator;

extern const MmOperator mm_operators[MM_BINARY_COUNT];
extern const DtLexicon mm_lexicon;

#define MM_TYPE_PREFIX "type/"

// What follows "type/" in the name, or NULL.
const char *mm_defined_type(DtText name);

// The names that start a form with a grammar of its own when they are called.
typedef enum {
    MM_FORM_SEQ,
    MM_FORM_TYPE,
    MM_FORM_EVAL,
    MM_FORM_RECORD,
    MM_FORM_FLOAT,
    MM_FORM_NONE
} MmForm;

MmForm mm_form_named(DtText name);

// lexer.c
bool mm_scan(DtParser *p);
size_t mm_classify(const char *text, DtTokenClass *token);

#endif
