// The state and the helpers of a recursive-descent parser. The first error jumps out of the
// descent; all that was built is in the arena.
#ifndef ORACLE_CORE_SYNTAX_PARSER_H
#define ORACLE_CORE_SYNTAX_PARSER_H

#include "oracle/core/syntax/lexicon.h"

#include <setjmp.h>

typedef struct {
    uint32_t line, column;
} DtPlace;

typedef struct {
    unsigned kind;
    DtPlace place;
    DtText text; // a word, what stood between quotes, or a number without its underscores
} DtToken;

typedef struct {
    const char *at;
    DtPlace place;
} DtCursor;

struct DtParser {
    const DtLexicon *lexicon;
    DtCursor cursor; // just after `token`
    DtToken token, previous;
    unsigned nesting;
    const DtNode *bracketed; // for the language to note what the latest round brackets held
    void *context;           // and for anything else that it keeps
    DtArena *arena;
    DtError *error;
    jmp_buf escape;
};

// Where a construct began, for the message if it is never closed.
typedef struct {
    unsigned kind;
    DtPlace place;
} DtOpener;

// Calls `read` at the first token of the source. False, with the error, if it refuses.
bool dt_run_parser(const DtLexicon *lexicon, const char *source, DtArena *arena, DtError *error,
                   void (*read)(DtParser *p, void *result), void *result);

// Tokens

void dt_advance(DtParser *p);

// The kind of the token that many further on.
unsigned dt_peek(DtParser *p, unsigned distance);

// For a lexicon's `scan`. The last steps to `end`, and makes the token of what it passed.
void dt_step_to(DtCursor *cursor, const char *end);
const char *dt_after_digits(const char *at); // with single underscores between them
void dt_take_number(DtParser *p, unsigned kind, const char *end);

static inline bool dt_at(const DtParser *p, unsigned kind) {
    return p->token.kind == kind;
}

static inline bool dt_at_name(const DtParser *p) {
    return dt_at(p, DT_TK_NAME) || dt_at(p, DT_TK_QUOTED_NAME);
}

// A word that has a meaning here, and is an ordinary name elsewhere.
static inline bool dt_at_word(const DtParser *p, const char *word) {
    return dt_at(p, DT_TK_NAME) && strcmp(p->token.text.bytes, word) == 0;
}

static inline bool dt_advance_if(DtParser *p, bool found) {
    if (found) {
        dt_advance(p);
    }
    return found;
}

static inline bool dt_accept(DtParser *p, unsigned kind) {
    return dt_advance_if(p, dt_at(p, kind));
}

static inline bool dt_accept_word(DtParser *p, const char *word) {
    return dt_advance_if(p, dt_at_word(p, word));
}

// Errors

_Noreturn void dt_refuse(DtParser *p, DtPlace place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void dt_refuse_with_error(DtParser *p, DtPlace place); // the message is already set

// "expected WHAT, found TOKEN", with advice if a keyword is misspelt or foreign.
_Noreturn void dt_expected(DtParser *p, const char *what);

// The same, adding: for the "OPENER" at line L, column C.
_Noreturn void dt_unclosed(DtParser *p, const char *what, DtOpener opener);

void dt_expect(DtParser *p, unsigned kind);
void dt_expect_end(DtParser *p, const char *what); // of the text
DtOpener dt_open(DtParser *p, unsigned kind);
void dt_close_with(DtParser *p, DtOpener opener, unsigned closer);

// For a bracket whose closing kind is the one after its opening kind.
static inline void dt_close(DtParser *p, DtOpener opener) {
    dt_close_with(p, opener, opener.kind + 1);
}

// Depth. Every cycle of the descent passes dt_enter, and may pass it twice for a level of the tree.

void dt_enter(DtParser *p);

static inline void dt_leave(DtParser *p) {
    p->nesting--;
}

// A chain that associates to the left deepens the tree without deepening the descent.
void dt_check_chain(DtParser *p, unsigned links);

// The exact limit, for the finished tree.
void dt_check_depth(DtParser *p, const DtNode *tree);

// Building

void *dt_node(DtParser *p, unsigned kind, DtPlace place);

// A node at the token, which it passes.
void *dt_take_node(DtParser *p, unsigned kind);

static inline DtPlace dt_place_of(const DtNode *node) {
    return (DtPlace){node->line, node->column};
}

void dt_append(DtParser *p, DtList *list, DtNode *item);
void dt_append_name(DtParser *p, DtNames *names, DtText name);

// item {separator item}
DtList dt_parse_list(DtParser *p, DtNode *(*parse_item)(DtParser *), unsigned separator);

// name = word | "`" characters "`"
DtText dt_parse_name(DtParser *p);

// The integer token. The caller has passed its sign.
DtInteger dt_parse_integer(DtParser *p, bool negative);

#endif
