#include "fuzz/triage/construct.h"

#include "gen/core/editing.h"
#include "reports/model/signature.h"

DtConstruct dt_construct_of(const DtSchema *schema, const DtNode *node) {
    return (DtConstruct){node->kind, UINT64_C(1) << (dt_choice_of(schema, node) % 64)};
}

void dt_add_constructs(DtConstructs *set, const DtSchema *schema, const DtNode *tree) {
    const DtKind *kind = &schema->kinds[tree->kind];
    set->operators[tree->kind] |= dt_construct_of(schema, tree).operators;
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(tree, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            if (children.items[i]) {
                dt_add_constructs(set, schema, children.items[i]);
            }
        }
    }
}

void dt_name_construct(DtCause *cause, const DtSchema *schema, DtConstruct construct,
                       DtArena *arena) {
    const DtField *field = dt_choice_field(&schema->kinds[construct.kind]);
    cause->node = schema->kinds[construct.kind].name;
    cause->op = NULL;
    for (unsigned i = 0; field && field->choices[i]; i++) {
        if (construct.operators >> i & 1) {
            cause->op = cause->op ? dt_format(arena, "%s,%s", cause->op, field->choices[i])
                                  : field->choices[i];
        }
    }
}

bool dt_has_word(const char *list, const char *word) {
    size_t length = strlen(word);
    for (const char *at = strstr(list, word); at; at = strstr(at + 1, word)) {
        if ((at == list || at[-1] == ',' || at[-1] == ' ') && (at[length] == ',' || !at[length])) {
            return true;
        }
    }
    return false;
}

DtConstruct dt_cause_construct(const DtCause *cause, const DtSchema *schema) {
    for (uint16_t kind = 0; cause->node && kind < schema->kind_count; kind++) {
        if (strcmp(schema->kinds[kind].name, cause->node) == 0) {
            const DtField *field =
                cause->op && !cause->several_ops ? dt_choice_field(&schema->kinds[kind]) : NULL;
            DtConstruct construct = {kind, field ? 0 : UINT64_MAX};
            for (unsigned i = 0; field && field->choices[i]; i++) {
                construct.operators |= (uint64_t)dt_has_word(cause->op, field->choices[i]) << i;
            }
            return construct;
        }
    }
    return (DtConstruct){0};
}

const char *dt_node_name(const DtSchema *schema, const DtNode *node, DtArena *arena) {
    DtCause cause = {0};
    dt_name_construct(&cause, schema, dt_construct_of(schema, node), arena);
    return dt_signature(&cause, arena);
}
