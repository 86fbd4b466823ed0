// The parts of While's text syntax, which docs/languages/while/README.md describes.
#ifndef ORACLE_WHILE_SYNTAX_SYNTAX_H
#define ORACLE_WHILE_SYNTAX_SYNTAX_H

#include "oracle/core/syntax/settings.h"
#include "oracle/while/tree.h"

// clang-format off
#define WH_SYMBOLS(X) \
    X(SEMICOLON, ";") X(COMMA, ",") X(DOT, ".") X(OPEN, "(") X(CLOSE, ")") X(BECOMES, ":=") \
    X(EQ, "=") X(NE, "<>") X(GT, ">") X(GE, ">=") X(LT, "<") X(LE, "<=") \
    X(PLUS, "+") X(MINUS, "-") X(TIMES, "*") X(SLASH, "/")

#define WH_KEYWORDS(X) \
    X(AND, "and") X(BEGIN, "begin") X(DO, "do") X(ELSE, "else") X(END, "end") X(IF, "if") \
    X(NOT, "not") X(OR, "or") X(SKIP, "skip") X(THEN, "then") X(VAR, "var") X(WHILE, "while") \
    X(WRITE, "write")

#define WH_TOKEN_CONSTANT(constant, spelling) TK_##constant,
enum {
    TK_BEFORE_SYMBOLS = DT_TK_FIRST_SYMBOL - 1,
    WH_SYMBOLS(WH_TOKEN_CONSTANT)
    WH_KEYWORDS(WH_TOKEN_CONSTANT)
    TK_COUNT,
    TK_FIRST_KEYWORD = TK_AND,
};
// clang-format on

// How tightly an expression binds, loosest first.
typedef enum {
    WH_LEVEL_OR,
    WH_LEVEL_AND,
    WH_LEVEL_NOT,
    WH_LEVEL_COMPARE,
    WH_LEVEL_ADD,
    WH_LEVEL_MULTIPLY,
    WH_LEVEL_SIGN,
    WH_LEVEL_PRIMARY,
} WhLevel;

typedef struct {
    unsigned token;
    WhLevel level;
} WhOperator;

// words.c
extern const DtLexicon wh_lexicon;
extern const WhOperator wh_prefixes[WH_UNARY_COUNT];
extern const WhOperator wh_infixes[WH_BINARY_COUNT];

// The program after its settings, to the end of the text.
DtNode *wh_parse_program(DtParser *p);

// What it prints parses back to the identical tree.
void wh_print(DtBuffer *out, const DtNode *tree);

#endif
