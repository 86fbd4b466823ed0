#include "reports/model/cause.h"

#include "oracle/core/json/fields.h"
#include "reports/model/row.h"

static const char *const stage_names[DT_STAGES + 1] = {
    "",           "worker", "generator", "reference", "candidate",  "rewritten",
    "comparison", "report", "finished",  "external",  "fuzz_target"};
static const char *const protocol_error_names[DT_PROTOCOL_ERRORS + 1] = {"",
                                                                         "no_answer",
                                                                         "no_output",
                                                                         "output_closed",
                                                                         "input_unread",
                                                                         "half_a_line",
                                                                         "too_long",
                                                                         "not_json",
                                                                         "not_an_outcome",
                                                                         "called_invalid",
                                                                         "part_missing",
                                                                         "wrong_id",
                                                                         "second_answer"};

typedef struct {
    const char *key;
    size_t offset;
    enum { TEXT, FLAG, CHOICE } type;
    const char *const *choices;
} Field;

#define FIELD(member, ...)                                                                         \
    { #member, offsetof(DtCause, member), __VA_ARGS__ }

// Stored keys have these names, in this order.
static const Field fields[] = {
    FIELD(part, TEXT, NULL),
    FIELD(expected, TEXT, NULL),
    FIELD(actual, TEXT, NULL),
    FIELD(rule, TEXT, NULL),
    FIELD(rewrite, TEXT, NULL),
    FIELD(violation, TEXT, NULL),
    FIELD(candidate_only, FLAG, NULL),
    FIELD(protocol_error, CHOICE, protocol_error_names),
    FIELD(stage, CHOICE, stage_names),
    FIELD(ending, TEXT, NULL),
    FIELD(site, TEXT, NULL),
    FIELD(between_cases, FLAG, NULL),
    FIELD(fixes, TEXT, NULL),
    FIELD(node, TEXT, NULL),
    FIELD(op, TEXT, NULL),
    FIELD(child, TEXT, NULL),
    FIELD(several_ops, FLAG, NULL),
    FIELD(flaky, FLAG, NULL),
    FIELD(unclassified, FLAG, NULL),
    FIELD(legacy, TEXT, NULL),
    FIELD(fault, TEXT, NULL),
    FIELD(message, TEXT, NULL),
    FIELD(frames, TEXT, NULL),
    FIELD(has_trigger, FLAG, NULL),
    FIELD(repeat, TEXT, NULL),
    FIELD(needs_batch, FLAG, NULL),
};

// Absent if it is zero.
static DtData value_of(const DtCause *cause, const Field *field) {
    const void *member = (const char *)cause + field->offset;
    if (field->type == FLAG) {
        return *(const bool *)member ? dt_bool(true) : (DtData){0};
    }
    if (field->type == CHOICE) {
        unsigned choice = *(const unsigned *)member;
        return dt_string_or_absent(choice ? field->choices[choice] : NULL);
    }
    return dt_string_or_absent(*(const char *const *)member);
}

static DtData fact_to_data(DtFact fact, DtArena *arena) {
    const DtData words[] = {dt_string(fact.node), dt_string(fact.field), dt_string(fact.member),
                            dt_string(fact.property)};
    return dt_array(dt_duplicate(arena, words, sizeof words), DT_COUNT(words));
}

static const char *word_of(DtData fact, size_t index) {
    return fact.kind == DT_ARRAY && index < fact.count && fact.items[index].kind == DT_STRING
               ? fact.items[index].string
               : "";
}

const char *dt_cause_key(const DtCause *cause, DtArena *arena) {
    DtMember members[DT_COUNT(fields) + 1];
    for (size_t i = 0; i < DT_COUNT(fields); i++) {
        members[i] = (DtMember){fields[i].key, value_of(cause, &fields[i])};
    }
    DtData conditions[DT_MOST_CONDITIONS];
    size_t count = 0;
    for (; count < DT_MOST_CONDITIONS && cause->conditions[count].node; count++) {
        conditions[count] = fact_to_data(cause->conditions[count], arena);
    }
    members[DT_COUNT(fields)] =
        (DtMember){"conditions", count ? dt_array(conditions, count) : (DtData){0}};
    return dt_json_text(arena, dt_object_of(arena, members, DT_COUNT(members)));
}

DtCause dt_cause_parse(DtFindingKind kind, const char *key, DtArena *arena) {
    DtCause cause = {.kind = kind};
    DtData data = dt_json_or_null(key, arena);
    for (const Field *field = fields; field < fields + DT_COUNT(fields); field++) {
        void *member = (char *)&cause + field->offset;
        if (field->type == FLAG) {
            *(bool *)member = dt_row_flag(data, field->key);
        } else if (field->type == CHOICE) {
            *(unsigned *)member = dt_row_choice(data, field->key, field->choices);
        } else {
            *(const char **)member = dt_row_text(data, field->key);
        }
    }
    DtData conditions = dt_member(data, "conditions");
    for (size_t i = 0;
         conditions.kind == DT_ARRAY && i < conditions.count && i < DT_MOST_CONDITIONS; i++) {
        DtData fact = conditions.items[i];
        cause.conditions[i] =
            (DtFact){word_of(fact, 0), word_of(fact, 1), word_of(fact, 2), word_of(fact, 3)};
    }
    return cause;
}

DtCause dt_row_cause(DtData row, DtArena *arena) {
    return dt_cause_parse(dt_row_choice(row, "kind", dt_finding_kind_names),
                          dt_row_text(row, "cause"), arena);
}

bool dt_same_cause(const DtCause *a, const DtCause *b) {
    DtArena arena = {0};
    bool is_same =
        a->kind == b->kind && strcmp(dt_cause_key(a, &arena), dt_cause_key(b, &arena)) == 0;
    dt_arena_free(&arena);
    return is_same;
}

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

bool dt_is_of_time(const DtCause *cause) {
    return same_text(cause->part, dt_part_names[DT_PART_TIME]);
}

bool dt_same_symptom(const DtCause *a, const DtCause *b) {
    return a->kind == b->kind && a->stage == b->stage && a->protocol_error == b->protocol_error &&
           a->candidate_only == b->candidate_only && same_text(a->part, b->part) &&
           same_text(a->expected, b->expected) && same_text(a->actual, b->actual) &&
           same_text(a->rule, b->rule) && same_text(a->rewrite, b->rewrite) &&
           same_text(a->violation, b->violation) && same_text(a->ending, b->ending) &&
           same_text(a->fault, b->fault);
}
