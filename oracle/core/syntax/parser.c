// Errors, limits and the small pieces that every production uses.
#include "oracle/core/syntax/parser.h"

#include "oracle/core/tree/integer.h"

#include <stdarg.h>
#include <stdio.h>

// Brackets add to the descent but not to the tree. A printer needs at most two steps a level.
enum { MOST_NESTING = 2 * DT_MOST_TREE_DEPTH + 40 };

void dt_refuse_with_error(DtParser *p, DtPlace place) {
    p->error->line = place.line;
    p->error->column = place.column;
    longjmp(p->escape, 1);
}

void dt_refuse(DtParser *p, DtPlace place, const char *format, ...) {
    char message[sizeof p->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    dt_fail(p->error, "%s", message);
    dt_refuse_with_error(p, place);
}

static const char *describe_token(DtParser *p) {
    static const char *const kinds[DT_TK_FIRST_SYMBOL] = {
        "the end of the text",
        "a setting, which belongs before the program",
        "a name",
        "a name",
        "a number",
        "a number",
        "a character",
        "a string"};
    DtToken token = p->token;
    if (token.kind >= DT_TK_FIRST_SYMBOL) {
        return dt_format(p->arena, "\"%s\"", p->lexicon->spellings[token.kind]);
    }
    bool is_shown =
        token.kind == DT_TK_NAME || token.kind == DT_TK_INTEGER || token.kind == DT_TK_REAL;
    return is_shown && token.text.length <= 60 ? dt_format(p->arena, "\"%s\"", token.text.bytes)
                                               : kinds[token.kind];
}

// What to say if the token is a name that was probably meant as a keyword; otherwise NULL.
static const char *keyword_advice(DtParser *p, DtToken token) {
    if (token.kind != DT_TK_NAME) {
        return NULL;
    }
    DtSuggestion suggestion = {.wanted = token.text.bytes};
    for (const DtMistake *m = p->lexicon->foreign_words; m && m->spelling; m++) {
        if (strcmp(suggestion.wanted, m->spelling) == 0) {
            return dt_format(p->arena, "; %s", m->advice);
        }
    }
    for (unsigned kind = p->lexicon->first_keyword; kind < p->lexicon->kind_count; kind++) {
        dt_suggestion_offer(&suggestion, p->lexicon->spellings[kind]);
    }
    size_t slips = (size_t)(token.text.length >= 3) + (token.text.length >= 7);
    if (!suggestion.best || suggestion.distance > slips) {
        return NULL;
    }
    return dt_format(p->arena, "; is \"%s\" meant to be \"%s\"?", suggestion.wanted,
                     suggestion.best);
}

static bool at_operand(const DtParser *p) {
    return p->lexicon->at_operand
               ? p->lexicon->at_operand(p)
               : p->token.kind >= DT_TK_NAME && p->token.kind < DT_TK_FIRST_SYMBOL;
}

static const char *advice(DtParser *p) {
    const char *found = keyword_advice(p, p->token);
    // A misspelt keyword reads as a name, so the error often shows at the operand after it.
    if (!found && at_operand(p)) {
        found = keyword_advice(p, p->previous);
    }
    return found ? found : "";
}

void dt_expected(DtParser *p, const char *what) {
    dt_refuse(p, p->token.place, "expected %s, found %s%s", what, describe_token(p), advice(p));
}

void dt_unclosed(DtParser *p, const char *what, DtOpener opener) {
    dt_expected(p, dt_format(p->arena, "%s for the \"%s\" at line %u, column %u", what,
                             p->lexicon->spellings[opener.kind], opener.place.line,
                             opener.place.column));
}

void dt_expect(DtParser *p, unsigned kind) {
    if (!dt_accept(p, kind)) {
        dt_expected(p, dt_format(p->arena, "\"%s\"", p->lexicon->spellings[kind]));
    }
}

DtOpener dt_open(DtParser *p, unsigned kind) {
    DtOpener opener = {kind, p->token.place};
    dt_expect(p, kind);
    return opener;
}

void dt_close_with(DtParser *p, DtOpener opener, unsigned closer) {
    if (!dt_accept(p, closer)) {
        dt_unclosed(p, dt_format(p->arena, "\"%s\"", p->lexicon->spellings[closer]), opener);
    }
}

void dt_expect_end(DtParser *p, const char *what) {
    if (!dt_at(p, DT_TK_EOF)) {
        dt_expected(p, what);
    }
}

static _Noreturn void refuse_depth(DtParser *p, DtPlace place) {
    dt_refuse(p, place, "nested too deeply: the limit is %d levels", DT_MOST_TREE_DEPTH);
}

void dt_enter(DtParser *p) {
    if (++p->nesting > MOST_NESTING) {
        refuse_depth(p, p->token.place);
    }
}

void dt_check_chain(DtParser *p, unsigned links) {
    if (links >= DT_MOST_TREE_DEPTH) {
        refuse_depth(p, p->token.place);
    }
}

// Unlike dt_tree_depth, this stops at the limit.
static void check_levels(DtParser *p, const DtNode *node, unsigned level) {
    if (level > DT_MOST_TREE_DEPTH) {
        refuse_depth(p, dt_place_of(node));
    }
    const DtKind *kind = &p->lexicon->schema->kinds[node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(node, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            if (children.items[i]) {
                check_levels(p, children.items[i], level + 1);
            }
        }
    }
}

void dt_check_depth(DtParser *p, const DtNode *tree) {
    check_levels(p, tree, 1);
}

void *dt_node(DtParser *p, unsigned kind, DtPlace place) {
    DtNode *node = dt_node_new(p->arena, p->lexicon->schema, kind);
    node->line = place.line;
    node->column = place.column < UINT16_MAX ? (uint16_t)place.column : UINT16_MAX;
    return node;
}

void *dt_take_node(DtParser *p, unsigned kind) {
    void *node = dt_node(p, kind, p->token.place);
    dt_advance(p);
    return node;
}

void dt_append(DtParser *p, DtList *list, DtNode *item) {
    list->items = dt_grow(p->arena, list->items, list->count, sizeof(DtNode *));
    list->items[list->count++] = item;
    list->present = true;
}

DtList dt_parse_list(DtParser *p, DtNode *(*parse_item)(DtParser *), unsigned separator) {
    DtList list = {0};
    do {
        dt_append(p, &list, parse_item(p));
    } while (dt_accept(p, separator));
    return list;
}

DtText dt_parse_name(DtParser *p) {
    if (p->token.kind >= p->lexicon->first_keyword) {
        dt_refuse(p, p->token.place,
                  "expected a name, found the keyword \"%s\"; as a name it is written `%s`",
                  p->token.text.bytes, p->token.text.bytes);
    }
    if (!dt_advance_if(p, dt_at_name(p))) {
        dt_expected(p, "a name");
    }
    return p->previous.text;
}

void dt_append_name(DtParser *p, DtNames *names, DtText name) {
    names->items = dt_grow(p->arena, names->items, names->count, sizeof name);
    names->items[names->count++] = name;
}

DtInteger dt_parse_integer(DtParser *p, bool negative) {
    if (!dt_accept(p, DT_TK_INTEGER)) {
        dt_expected(p, "a whole number");
    }
    const char *digits = p->previous.text.bytes;
    const char *text = negative ? dt_format(p->arena, "-%s", digits) : digits;
    DtInteger integer = {0};
    dt_integer_parse(text, strlen(text), p->arena, &integer);
    return integer;
}

bool dt_run_parser(const DtLexicon *lexicon, const char *source, DtArena *arena, DtError *error,
                   void (*read)(DtParser *p, void *result), void *result) {
    DtParser parser = {
        .lexicon = lexicon, .cursor = {source, {1, 1}}, .arena = arena, .error = error};
    if (setjmp(parser.escape)) {
        return false;
    }
    dt_advance(&parser);
    read(&parser, result);
    return true;
}
