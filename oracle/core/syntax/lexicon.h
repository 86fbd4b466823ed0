// The words, symbols and comments of a text syntax, as a table. It drives the lexer, highlighting
// and the quoting of names.
#ifndef ORACLE_CORE_SYNTAX_LEXICON_H
#define ORACLE_CORE_SYNTAX_LEXICON_H

#include "oracle/core/case/language.h"

// The kinds of token that every language has. Its own follow: symbols, and then keywords.
enum {
    DT_TK_EOF,
    DT_TK_SETTING, // the lexicon's `setting_mark`
    DT_TK_NAME,
    DT_TK_QUOTED_NAME,
    DT_TK_INTEGER,
    DT_TK_REAL, // only from a language's own `scan`
    DT_TK_CHARACTER,
    DT_TK_STRING,
    DT_TK_FIRST_SYMBOL,
};

typedef struct DtParser DtParser;

// A second spelling of a symbol or a keyword.
typedef struct {
    const char *spelling;
    unsigned kind;
} DtAlias;

// What people write out of deviation, and what to tell them.
typedef struct {
    const char *spelling, *advice;
} DtMistake;

typedef struct {
    const char *open, *close; // no `close`: to the end of the line
    bool nests;
} DtComment;

// Each list ends in {0}. Everything after `kind_count` may be left out.
typedef struct {
    const DtSchema *schema;
    const char *const *spellings; // by kind. The longest symbol that matches is taken.
    unsigned first_keyword, kind_count;

    const DtComment *comments;
    const DtAlias *aliases;
    const DtMistake *foreign_symbols; // refused, unless a longer symbol matches
    const DtMistake *foreign_words;   // names that get advice if an error falls on them
    // Which of ` (a name), " (a string) and ' (a character) quote text, with the escapes of JSON.
    const char *quotes;
    // Starts each line of settings, where other readers of the language must see a comment.
    const char *setting_mark;
    // Tried first, for tokens of the language's own. If one starts at the cursor, it steps over it,
    // sets the token's kind and text, and returns true.
    bool (*scan)(DtParser *p);
    // Whether an operand starts at the token, so that the name before it may be a misspelt keyword.
    // The default takes names and literals.
    bool (*at_operand)(const DtParser *p);
} DtLexicon;

static inline bool dt_is_digit(char c) {
    return c >= '0' && c <= '9';
}

// The bytes at the start of `text` that make a word: Latin, Greek or Cyrillic letters, `_`, and
// digits after the first.
size_t dt_word_length(const char *text);

// The kind of the keyword that these bytes spell, or DT_TK_NAME.
unsigned dt_keyword(const DtLexicon *lexicon, const char *word, size_t length);

// The length of `prefix` if `text` starts with it; otherwise, or if it is NULL, 0.
size_t dt_prefix_length(const char *text, const char *prefix);

// The length of the comment that starts `text`, or 0. One that is not closed runs to the end.
size_t dt_comment_length(const DtLexicon *lexicon, const char *text, bool *closed);

// Does the work of DtSyntax's `classify`. Unlike the lexer it refuses nothing.
size_t dt_classify(const DtLexicon *lexicon, const char *text, DtTokenClass *token);

// Between quotes, so that it reads back and cannot steer a terminal.
void dt_put_quoted(DtBuffer *out, const char *text, char quote);

// As it is if that reads as a name, and otherwise between backquotes.
void dt_put_name(DtBuffer *out, const DtLexicon *lexicon, const char *name);

#endif
