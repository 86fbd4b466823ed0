// The vocabulary that the parser and the printer share.
#ifndef ORACLE_NEWSPEAK_SYNTAX_WORDS_H
#define ORACLE_NEWSPEAK_SYNTAX_WORDS_H

#include "oracle/core/syntax/settings.h"
#include "oracle/newspeak/tree.h"

// clang-format off
// Each closing bracket follows its opening one.
#define NS_SYMBOLS(X) \
    X(SEMICOLON, ";") X(COMMA, ",") X(OPEN, "(") X(CLOSE, ")") X(OPEN_SQUARE, "[") \
    X(CLOSE_SQUARE, "]") X(OPEN_CURLY, "{") X(CLOSE_CURLY, "}") X(BECOMES, ":=") X(COLON, ":") \
    X(DOTS, "..") X(DOT, ".") X(ARROW, "=>") X(EQ, "=") X(NE, "/=") X(GE, ">=") X(GT, ">") \
    X(LE, "<=") X(LT, "<") X(PLUS, "+") X(MINUS, "-") X(TIMES, "*") X(SLASH, "/") \
    X(AMPERSAND, "&") X(BAR, "|") X(CARET, "^")

#define NS_KEYWORDS(X) \
    X(BLANK, "_") X(ABSERR, "abserr") X(AND, "and") X(AS, "as") X(ASSERT, "assert") \
    X(ASSUME, "assume") X(BEGIN, "begin") X(CASE, "case") X(COLLECT, "collect") X(DO, "do") \
    X(DURING, "during") X(ELSE, "else") X(ELSIF, "elsif") X(EMPTY, "empty") X(END, "end") \
    X(EXPORT, "export") X(FALSE, "false") X(FOR, "for") X(GUARD, "guard") X(IF, "if") \
    X(IMPORT, "import") X(IN, "in") X(IS, "is") X(LET, "let") X(LOOP, "loop") X(MOD, "mod") \
    X(NOT, "not") X(OF, "of") X(OR, "or") X(OTHERS, "others") X(OWN, "own") \
    X(PACKAGE, "package") X(PROC, "proc") X(RELERR, "relerr") X(SKIP, "skip") X(THEN, "then") \
    X(TRUE, "true") X(TYPE, "type") X(VAR, "var") X(WHEN, "when") X(WHERE, "where") \
    X(WITH, "with") X(WITHIN, "within")

#define NS_TOKEN_CONSTANT(constant, spelling) TK_##constant,
typedef enum {
    TK_EOF = DT_TK_EOF, TK_NAME = DT_TK_NAME, TK_QUOTED_NAME = DT_TK_QUOTED_NAME,
    TK_INTEGER = DT_TK_INTEGER, TK_REAL = DT_TK_REAL, TK_CHARACTER = DT_TK_CHARACTER,
    TK_STRING = DT_TK_STRING,
    NS_SYMBOLS(NS_TOKEN_CONSTANT)
    NS_KEYWORDS(NS_TOKEN_CONSTANT)
    TK_COUNT,
    TK_FIRST_SYMBOL = TK_SEMICOLON,
    TK_FIRST_KEYWORD = TK_BLANK,
} NsTokenKind;
// clang-format on

// How tightly a construct binds, loosest first.
typedef enum {
    NS_LEVEL_STATEMENT,
    NS_LEVEL_AS,
    NS_LEVEL_OR,
    NS_LEVEL_AND,
    NS_LEVEL_NOT,
    NS_LEVEL_COMPARE,
    NS_LEVEL_ADD,
    NS_LEVEL_MULTIPLY,
    NS_LEVEL_NEGATE,
    NS_LEVEL_FLAVOUR,
    NS_LEVEL_PRIMARY,
} NsLevel;

// `max` and `min` are written like calls, and have the token TK_NAME.
typedef struct {
    NsTokenKind token;
    NsLevel level;
} NsOperator;

// What a name means before an opening bracket.
typedef struct {
    NsKind kind; // NS_UNARY, NS_REDUCE, NS_SEQUENCE, or NS_CALL if it is not built in
    unsigned op;
} NsBuiltin;

extern const DtLexicon ns_lexicon;
extern const DtSettingsSyntax ns_settings;
extern const char *const ns_spellings[TK_COUNT];
extern const NsOperator ns_operators[NS_BINARY_COUNT];
extern const NsTokenKind ns_keep_tokens[NS_KEEP_EQ + 1];

NsBuiltin ns_builtin(const char *word);

// Whether the word starts a type where one is expected. Elsewhere it is an ordinary name.
bool ns_is_type_word(const char *word);

// See DtSyntax.
size_t ns_classify(const char *text, DtTokenClass *token);

static inline bool ns_is_type(const DtNode *node) {
    return node && (ns_schema.kinds[node->kind].sorts & NS_SORT_TYPE);
}

static inline bool ns_are_types(DtList items) {
    for (size_t i = 0; i < items.count; i++) {
        if (!ns_is_type(items.items[i])) {
            return false;
        }
    }
    return true;
}

#endif
