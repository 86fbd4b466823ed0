#include "fuzz/triage/facts.h"

#include "fuzz/implementation/evaluators.h"
#include "fuzz/triage/construct.h"
#include "gen/reduce/reducer.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_VISITS = 4, LARGE_PROGRAM = 16, MOST_NAMES_COMPARED = 64 };

typedef struct {
    const DtNode *node;
    uint32_t spot;
} Place;

// What a node last gave.
typedef struct {
    unsigned visits;
    DtData bare; // a copy of a scalar; otherwise absent
} Result;

typedef struct {
    const DtRegistryRow *row;
    const bool *wanted;
    DtArena *arena;
    DtFacts facts;
    size_t capacity;
    Place *places;   // by address
    Result *results; // by spot
} Survey;

// Whom a fact is about.
typedef struct {
    uint32_t spot;
    DtFact fact; // with no property yet
} Subject;

static uint64_t hash_of(DtFact fact) {
    const char *const words[] = {fact.node, fact.field, fact.member, fact.property};
    uint64_t hash = 0;
    for (size_t i = 0; i < DT_COUNT(words); i++) {
        hash = dt_mix(hash + dt_text(words[i]).hash);
    }
    return hash;
}

static DtCaseFact *add(Survey *survey, Subject subject, const char *property) {
    DtFacts *facts = &survey->facts;
    if (facts->count == survey->capacity) {
        survey->capacity = 2 * survey->capacity + 64;
        DtCaseFact *larger = DT_NEW_ARRAY(survey->arena, DtCaseFact, survey->capacity);
        facts->items =
            facts->count ? memcpy(larger, facts->items, facts->count * sizeof *larger) : larger;
    }
    subject.fact.property = property;
    facts->items[facts->count] =
        (DtCaseFact){subject.fact, hash_of(subject.fact), subject.spot, false};
    return &facts->items[facts->count++];
}

static void add_if(Survey *survey, Subject subject, bool holds, const char *property) {
    if (holds) {
        add(survey, subject, property);
    }
}

static void add_magnitude(Survey *survey, Subject subject, double number) {
    add_if(survey, subject, fabs(number) >= 0x1p31, "beyond 2^31");
    add_if(survey, subject, fabs(number) >= 0x1p52, "beyond 2^52");
    add_if(survey, subject, number != 0 && fabs(number) < 0x1p-31, "tiny");
}

static void add_number(Survey *survey, Subject subject, double number) {
    add(survey, subject, number < 0 ? "negative" : number > 0 ? "positive" : "zero");
    add_if(survey, subject, number != 0, "not zero");
    add_if(survey, subject, number != floor(number), "not whole");
    add_magnitude(survey, subject, number);
    if (number != 0) {
        DtBuffer text = {0};
        dt_put_number(&text, number);
        add(survey, subject, dt_keep_text(survey->arena, &text))->is_precise = true;
    }
}

static void add_length(Survey *survey, Subject subject, size_t length) {
    add(survey, subject, length == 0 ? "empty" : "not empty");
    add_if(survey, subject, length > 0, length == 1 ? "one item" : "several items");
}

// Where a language prints its values, the constant that a text spells tells its kind.
static void add_text(Survey *survey, Subject subject, DtData value, const char *text) {
    char *end = NULL;
    double number = strtod(text, &end);
    const DtSimplifier *simplifier = survey->row->generator->simplifier;
    const DtNode *constant =
        simplifier && simplifier->spell ? simplifier->spell(value, survey->arena) : NULL;
    const DtKind *kind = constant ? &survey->facts.schema->kinds[constant->kind] : NULL;
    if (kind) {
        add(survey, subject, dt_format(survey->arena, "of kind %s", kind->name));
    }
    if (end > text && isfinite(number) && (!*end || *end == '/')) {
        add_number(survey, subject, *end ? number / fmax(strtod(end + 1, NULL), 1) : number);
    } else if (kind && kind->field_count && kind->fields[0].type == DT_FIELD_LIST) {
        add_length(survey, subject, dt_field_children(constant, kind->fields).count);
    } else {
        add_if(survey, subject, !*text, "empty");
    }
}

// Of nested arrays of numbers, such as a range.
static void add_extent(Survey *survey, Subject subject, DtData data) {
    if (data.kind == DT_NUMBER) {
        add_if(survey, subject, data.number < 0, "partly negative");
        add_magnitude(survey, subject, data.number);
    }
    for (size_t i = 0; data.kind == DT_ARRAY && i < data.count && i < MOST_VISITS; i++) {
        add_extent(survey, subject, data.items[i]);
    }
    add_if(survey, subject,
           data.kind == DT_ARRAY && data.count == 2 && data.items[0].kind < DT_ARRAY &&
               !dt_data_equal(data.items, data.items + 1),
           "wide");
}

static void add_datum(Survey *survey, Subject subject, DtData data) {
    if (data.kind == DT_NUMBER) {
        add_number(survey, subject, data.number);
    } else if (data.kind == DT_BOOL) {
        add(survey, subject, data.boolean ? "true" : "false");
    } else if (data.kind == DT_ARRAY) {
        add_length(survey, subject, data.count);
        add_extent(survey, subject, data);
    }
}

// The value goes before its type, and so is preferred where both fit.
static void add_value(Survey *survey, Subject subject, DtData value) {
    DtData bare = dt_member(value, "value");
    DtData type = dt_member(value, "type");
    add_if(survey, subject, value.kind == DT_OBJECT && bare.kind == DT_ABSENT, "an exception");
    if (bare.kind == DT_STRING) {
        add_text(survey, subject, value, bare.string);
    }
    add_datum(survey, subject, bare);
    for (size_t i = 0; type.kind == DT_OBJECT && i < type.count; i++) {
        Subject part = subject;
        part.fact.member = dt_format(survey->arena, "%s", type.keys[i]);
        if (type.items[i].kind == DT_STRING) {
            add(survey, part, dt_format(survey->arena, "%s", type.items[i].string));
        }
        add_datum(survey, part, type.items[i]);
    }
}

static bool is_wanted(const Survey *survey, uint32_t spot) {
    return !survey->wanted || survey->wanted[survey->facts.spots[spot].node->kind];
}

static Subject node_at(const Survey *survey, uint32_t spot, const char *field) {
    return (Subject){
        spot,
        {survey->facts.schema->kinds[survey->facts.spots[spot].node->kind].name, field, "", NULL}};
}

// The node at the spot, as a field of its parent.
static Subject operand_at(const Survey *survey, uint32_t spot) {
    const DtSpot *its = &survey->facts.spots[spot];
    return node_at(survey, its->parent, its->field->name);
}

static void compare_with_sibling(Survey *survey, uint32_t spot, DtData bare) {
    const DtSpot *spots = survey->facts.spots;
    uint32_t sibling = spot - 1;
    while (sibling != spots[spot].parent && spots[sibling].parent != spots[spot].parent) {
        sibling = spots[sibling].parent;
    }
    survey->results[spot].bare =
        bare.kind < DT_ARRAY ? dt_data_copy(survey->arena, bare) : (DtData){0};
    DtData other = sibling == spots[spot].parent ? (DtData){0} : survey->results[sibling].bare;
    if (other.kind == DT_ABSENT || bare.kind != other.kind) {
        return;
    }
    const char *name =
        spots[sibling].field == spots[spot].field ? "the one before" : spots[sibling].field->name;
    Subject subject = operand_at(survey, spot);
    bool is_equal = dt_data_equal(&bare, &other);
    add(survey, subject,
        dt_format(survey->arena, "%s %s", is_equal ? "equal to" : "different from", name));
    if (!is_equal && bare.kind == DT_NUMBER) {
        add(survey, subject,
            dt_format(survey->arena, "%s than %s", bare.number < other.number ? "less" : "greater",
                      name));
    }
}

static int by_address(const void *a, const void *b) {
    uintptr_t left = (uintptr_t)((const Place *)a)->node;
    uintptr_t right = (uintptr_t)((const Place *)b)->node;
    return (left > right) - (left < right);
}

// UINT32_MAX for a node that the reference made itself.
static uint32_t spot_of(const Survey *survey, const DtNode *node) {
    const Place *place = bsearch(&(Place){node, 0}, survey->places, survey->facts.spot_count,
                                 sizeof(Place), by_address);
    return place ? place->spot : UINT32_MAX;
}

static bool wants_step(void *context, const DtNode *node) {
    Survey *survey = context;
    uint32_t spot = spot_of(survey, node);
    return spot != UINT32_MAX &&
           (is_wanted(survey, spot) || is_wanted(survey, survey->facts.spots[spot].parent)) &&
           survey->results[spot].visits++ < MOST_VISITS;
}

static void note_step(void *context, const DtStep *step) {
    Survey *survey = context;
    uint32_t spot = spot_of(survey, step->node);
    if (spot && is_wanted(survey, survey->facts.spots[spot].parent)) {
        add_value(survey, operand_at(survey, spot), step->value);
        compare_with_sibling(survey, spot, dt_member(step->value, "value"));
        add_if(survey, operand_at(survey, spot), step->changes.count > 0, "assigning");
    }
    if (is_wanted(survey, spot) && dt_rank(survey->row, step->node) == DT_RANK_CONSTRUCT) {
        add_value(survey, node_at(survey, spot, "result"), step->value);
    }
    DtData bare = dt_member(step->value, "value");
    if (bare.kind == DT_NUMBER) {
        add_magnitude(survey, (Subject){spot, {"", "some value", "", NULL}}, bare.number);
    }
}

static bool is_repeated(const DtFacts *facts, uint32_t spot, const DtField *field) {
    const DtNode *node = facts->spots[spot].node;
    for (uint32_t other = spot > MOST_NAMES_COMPARED ? spot - MOST_NAMES_COMPARED : 0; other < spot;
         other++) {
        const DtNode *earlier = facts->spots[other].node;
        if (earlier->kind == node->kind &&
            dt_text_equal(*(DtText *)dt_field(earlier, field), *(DtText *)dt_field(node, field))) {
            return true;
        }
    }
    return false;
}

static void add_field(Survey *survey, uint32_t spot, const DtField *field) {
    const DtNode *node = survey->facts.spots[spot].node;
    const void *address = dt_field(node, field);
    Subject subject = node_at(survey, spot, field->name);
    DtList children = dt_field_children(node, field);
    if (field->type == DT_FIELD_LIST || field->type == DT_FIELD_NAMES) {
        add_length(survey, subject,
                   field->type == DT_FIELD_LIST ? children.count
                                                : ((const DtNames *)address)->count);
    } else if (field->type == DT_FIELD_NODE && (field->flags & DT_OPTIONAL)) {
        add(survey, subject, children.items[0] ? "given" : "absent");
    } else if (field->type == DT_FIELD_OPTIONAL_NUMBER &&
               ((const DtOptionalNumber *)address)->present) {
        add_number(survey, subject, ((const DtOptionalNumber *)address)->value);
    } else if (field->type == DT_FIELD_CHOICE) {
        add(survey, subject, field->choices[*(const unsigned *)address]);
    } else if (field->type == DT_FIELD_NAME && ((const DtText *)address)->bytes) {
        add_if(survey, subject, is_repeated(&survey->facts, spot, field), "repeated");
        add(survey, subject, dt_format(survey->arena, "\"%s\"", ((const DtText *)address)->bytes))
            ->is_precise = true;
    }
    for (size_t i = 0; i < children.count; i++) {
        const DtNode *child = children.items[i];
        const DtKind *kind = child ? &survey->facts.schema->kinds[child->kind] : NULL;
        if (kind && kind->field_count == 1 && kind->fields->type == DT_FIELD_INTEGER &&
            !((DtInteger *)dt_field(child, kind->fields))->digits) {
            add_number(survey, subject,
                       (double)((DtInteger *)dt_field(child, kind->fields))
                           ->value); // not every reference reports it
        }
        if (kind && !kind->is_record) {
            add(survey, subject, dt_format(survey->arena, "a node %s", kind->name))->is_precise =
                true;
        }
    }
}

static void add_whole_case(Survey *survey, const DtCase *subject) {
    const DtLanguage *language = subject->language;
    uint64_t uses[DT_MOST_RULES] = {0};
    survey->facts.outcome = dt_run(&dt_reference, subject,
                                   &(DtEvalOptions){DT_CAMPAIGN_BUDGET, true, uses}, survey->arena);
    for (size_t i = 0; i < language->rule_count; i++) {
        add_if(survey, (Subject){0, {"", "rule", "", NULL}}, uses[i] > 0, language->rules[i].name);
    }
    add_if(survey, (Subject){0, {"", "its size", "", NULL}},
           dt_tree_size(language->schema, subject->program) >= LARGE_PROGRAM, "large");
    DtData machine =
        subject->machine ? language->write_machine(subject->machine, survey->arena) : (DtData){0};
    for (size_t i = 0; i < machine.count; i++) {
        add(survey, (Subject){0, {"", "the machine", machine.keys[i], NULL}}, "set");
    }
}

DtFacts dt_facts_of(const DtRegistryRow *row, const DtCase *subject, const bool *wanted,
                    DtArena *arena) {
    Survey survey = {row, wanted, arena, .facts.schema = row->language->schema};
    DtFacts *facts = &survey.facts;
    facts->spots = dt_list_spots(arena, facts->schema, subject->program, &facts->spot_count);
    survey.places = DT_NEW_ARRAY(arena, Place, facts->spot_count);
    survey.results = dt_alloc_zeroed(arena, facts->spot_count * sizeof(Result));
    add_whole_case(&survey, subject);
    bool wants_any = false;
    for (uint32_t spot = 0; spot < facts->spot_count; spot++) {
        survey.places[spot] = (Place){facts->spots[spot].node, spot};
        wants_any |= is_wanted(&survey, spot);
    }
    if (wants_any) {
        qsort(survey.places, facts->spot_count, sizeof(Place), by_address);
        dt_trace_reference(subject, DT_CAMPAIGN_BUDGET, (DtTracer){wants_step, note_step, &survey});
    }
    for (uint32_t spot = 0; spot < facts->spot_count; spot++) {
        const DtKind *kind = &facts->schema->kinds[facts->spots[spot].node->kind];
        for (size_t f = 0; is_wanted(&survey, spot) && f < kind->field_count; f++) {
            add_field(&survey, spot, &kind->fields[f]);
        }
    }
    return survey.facts;
}

void dt_want_conditions(bool *wanted, const DtSchema *schema, const DtCause *cause) {
    for (const DtFact *fact = cause->conditions;
         fact < cause->conditions + DT_MOST_CONDITIONS && fact->node; fact++) {
        bool is_of_any = !*fact->node && strcmp(fact->field, "some value") == 0;
        for (size_t k = 0; k < schema->kind_count; k++) {
            wanted[k] |= is_of_any || strcmp(schema->kinds[k].name, fact->node) == 0;
        }
    }
}

// Anywhere if `spot` is UINT32_MAX.
static bool holds(const DtFacts *facts, uint64_t hash, uint32_t spot) {
    for (size_t i = 0; i < facts->count; i++) {
        if (facts->items[i].hash == hash && (spot == UINT32_MAX || facts->items[i].spot == spot)) {
            return true;
        }
    }
    return false;
}

// The conditions that are about the culprit's kind must all hold of one node.
bool dt_meets_trigger(const DtFacts *facts, const DtCause *cause, bool *sites) {
    uint64_t own[DT_MOST_CONDITIONS];
    size_t own_count = 0;
    for (const DtFact *fact = cause->conditions;
         fact < cause->conditions + DT_MOST_CONDITIONS && fact->node; fact++) {
        own[own_count] = hash_of(*fact);
        if (!holds(facts, own[own_count], UINT32_MAX)) {
            return false;
        }
        own_count += cause->node && strcmp(fact->node, cause->node) == 0;
    }
    DtConstruct culprit = dt_cause_construct(cause, facts->schema);
    bool meets = !cause->node;
    for (uint32_t spot = 0; culprit.operators && spot < facts->spot_count && (sites || !meets);
         spot++) {
        const DtNode *node = facts->spots[spot].node;
        bool is_site =
            node->kind == culprit.kind && dt_overlap(culprit, dt_construct_of(facts->schema, node));
        for (size_t i = 0; is_site && i < own_count; i++) {
            is_site = holds(facts, own[i], spot);
        }
        if (is_site && sites) {
            sites[spot] = true;
        }
        meets |= is_site;
    }
    return meets;
}

bool dt_lacks_only_conditions(const DtFacts *facts, const DtCause *cause) {
    return facts->schema && cause->node &&
           dt_meets_trigger(facts, &(DtCause){.node = cause->node, .op = cause->op}, NULL) &&
           !dt_meets_trigger(facts, cause, NULL);
}
