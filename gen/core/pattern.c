#include "gen/core/pattern.h"

#include <assert.h>

static const char *end_of_alternative(const char *at) {
    for (int depth = 0;; depth += *at++ == '{' ? 1 : -1) {
        at += strcspn(at, depth ? "{}" : "{|}");
        assert(*at && "a pattern has an unclosed brace");
        if (depth == 0 && *at != '{') {
            return at;
        }
    }
}

static bool expand(const DtExpander *expander, const char *at, const char *end);

static bool expand_one_of(const DtExpander *expander, const char **hole) {
    const char *start = ++*hole;
    uint32_t count = 0;
    for (char mark = '|'; mark == '|'; mark = *(*hole)++, count++) {
        *hole = end_of_alternative(*hole);
    }
    for (uint32_t skipped = dt_choose(expander->choices, count); skipped > 0; skipped--) {
        start = end_of_alternative(start) + 1;
    }
    return expand(expander, start, end_of_alternative(start));
}

static bool expand(const DtExpander *expander, const char *at, const char *end) {
    for (const char *sign; (sign = memchr(at, '$', (size_t)(end - at)));) {
        dt_put_bytes(expander->out, at, (size_t)(sign - at));
        at = sign + 1;
        if (!(*at == '{' ? expand_one_of(expander, &at) : expander->fill(expander->context, &at))) {
            return false;
        }
    }
    dt_put_bytes(expander->out, at, (size_t)(end - at));
    return true;
}

bool dt_expand(const DtExpander *expander, const char *pattern) {
    return expand(expander, pattern, pattern + strlen(pattern));
}

static DtNode *without_places(const DtSchema *schema, DtNode *node) {
    *node = (DtNode){.kind = node->kind};
    const DtKind *kind = &schema->kinds[node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(node, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            if (children.items[i]) {
                without_places(schema, children.items[i]);
            }
        }
    }
    return node;
}

DtNode *dt_parse_expansion(const DtLanguage *language, const char *text, DtArena *arena,
                           DtError *error) {
    DtCase parsed = {.language = language};
    bool parses = language->syntax->parse(text, arena, &parsed, error);
    return parses ? without_places(language->schema, parsed.program) : NULL;
}
