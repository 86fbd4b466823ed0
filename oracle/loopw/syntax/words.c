#include "oracle/loopw/syntax/words.h"

#include "oracle/core/syntax/parser.h"

static const char *const spellings[LW_TK_COUNT] = {
    [LW_TK_OPEN] = "(",          [LW_TK_CLOSE] = ")",   [LW_TK_SEMICOLON] = ";",
    [LW_TK_COMMA] = ",",         [LW_TK_COLON] = ":",   [LW_TK_BECOMES] = ":=",
    [LW_TK_DOTS] = "..",         [LW_TK_PLUS] = "+",    [LW_TK_MINUS] = "-",
    [LW_TK_TIMES] = "*",         [LW_TK_EQUAL] = "=",   [LW_TK_GREATER] = ">",
    [LW_TK_LESS] = "<",          [LW_TK_AND] = "and",   [LW_TK_OR] = "or",
    [LW_TK_BEGIN] = "begin",     [LW_TK_BOOL] = "bool", [LW_TK_CONSTANT] = "constant",
    [LW_TK_DECLARE] = "declare", [LW_TK_ELSE] = "else", [LW_TK_END] = "end",
    [LW_TK_FALSE] = "false",     [LW_TK_FOR] = "for",   [LW_TK_IF] = "if",
    [LW_TK_IN] = "in",           [LW_TK_INT] = "int",   [LW_TK_IS] = "is",
    [LW_TK_LOOP] = "loop",       [LW_TK_NOT] = "not",   [LW_TK_NULL] = "null",
    [LW_TK_OUT] = "out",         [LW_TK_PROC] = "proc", [LW_TK_PROCEDURE] = "procedure",
    [LW_TK_THEN] = "then",       [LW_TK_TRUE] = "true", [LW_TK_VOID] = "void",
    [LW_TK_WHILE] = "while",
};

static const DtComment comments[] = {{"--", NULL, false}, {0}};

// As the report typesets them.
static const DtAlias aliases[] = {{"\u00d7", LW_TK_TIMES}, {"\u2212", LW_TK_MINUS}, {0}};

static const DtMistake foreign_symbols[] = {
    {"==", "equality is written ="},
    {"/=", "write not (a = b)"},
    {"!=", "write not (a = b)"},
    {"<=", "write not (a > b)"},
    {">=", "write not (a < b)"},
    {"&&", "write and"},
    {"||", "write or"},
    {"/", "there is no division"},
    {"[", "aliases exist only while a program runs"},
    {0},
};

static const DtMistake foreign_words[] = {
    {"elsif", "write else if, with an end if of its own"},
    {"do", "a loop's body starts with loop"},
    {"Integer", "the type is written int"},
    {"Boolean", "the type is written bool"},
    {0},
};

// The report typesets `..` with a space inside.
static bool scan_spaced_dots(DtParser *p) {
    const char *at = p->cursor.at;
    if (*at != '.') {
        return false;
    }
    const char *second = at + 1 + strspn(at + 1, " \t");
    if (*second != '.') {
        return false;
    }
    dt_step_to(&p->cursor, second + 1);
    p->token.kind = LW_TK_DOTS;
    return true;
}

const DtLexicon lw_lexicon = {
    .schema = &lw_schema,
    .spellings = spellings,
    .first_keyword = LW_TK_AND,
    .kind_count = LW_TK_COUNT,
    .comments = comments,
    .aliases = aliases,
    .foreign_symbols = foreign_symbols,
    .foreign_words = foreign_words,
    .quotes = "`",
    .scan = scan_spaced_dots,
};

LwLevel lw_level_of(LwOperator op) {
    static const LwLevel levels[] = {
        [LW_ADD] = LW_LEVEL_SUM,       [LW_SUB] = LW_LEVEL_SUM,       [LW_MUL] = LW_LEVEL_PRODUCT,
        [LW_EQ] = LW_LEVEL_COMPARISON, [LW_GT] = LW_LEVEL_COMPARISON, [LW_LT] = LW_LEVEL_COMPARISON,
        [LW_AND] = LW_LEVEL_AND,       [LW_OR] = LW_LEVEL_OR,
    };
    return levels[op];
}
