#include "gen/newspeak/constants.h"

#include "oracle/newspeak/outcome.h"

#include <math.h>

enum { MOST_ITEMS = 24, MOST_RUNS = 8, MOST_NODES = 400 };

#define NEW(arena, Struct, kind) ((Struct *)dt_node_new((arena), &ns_schema, (kind)))

DtNode *nsc_int(DtArena *arena, int64_t value) {
    return DT_NEW_NODE(arena, NsInt, NS_INT, .value.value = value);
}

DtNode *nsc_real(DtArena *arena, double value) {
    return DT_NEW_NODE(arena, NsReal, NS_REAL, value);
}

DtNode *nsc_bool(DtArena *arena, bool value) {
    return DT_NEW_NODE(arena, NsBool, NS_BOOL, value);
}

DtNode *nsc_skip(DtArena *arena) {
    return NEW(arena, DtNode, NS_SKIP);
}

DtNode *nsc_widen(DtArena *arena, const DtNode *operand, const DtNode *type) {
    return DT_NEW_NODE(arena, NsWiden, NS_WIDEN, (DtNode *)operand, (DtNode *)type);
}

DtNode *nsc_definition(DtArena *arena, NsKind kind, DtText name, const DtNode *value) {
    return DT_NEW_NODE(arena, NsDefinition, kind, name, (DtNode *)value);
}

DtNode *nsc_items(DtArena *arena, NsKind kind, DtList items) {
    return DT_NEW_NODE(arena, NsItems, kind, items);
}

DtNode *nsc_scope(DtArena *arena, DtList decls, const DtNode *body) {
    return decls.count
               ? DT_NEW_NODE(arena, NsScope, NS_SCOPE, .decls = decls, .body = (DtNode *)body)
               : (DtNode *)body;
}

static DtList new_list(DtArena *arena, uint32_t count) {
    return (DtList){DT_NEW_ARRAY(arena, DtNode *, count), count, true};
}

DtList nsc_list_of(DtArena *arena, const DtNode *item) {
    DtList list = new_list(arena, 1);
    list.items[0] = (DtNode *)item;
    return list;
}

DtList nsc_joined(DtArena *arena, DtList first, DtList second) {
    DtList list = new_list(arena, first.count + second.count);
    for (size_t i = 0; i < list.count; i++) {
        list.items[i] = i < first.count ? first.items[i] : second.items[i - first.count];
    }
    return list;
}

typedef struct {
    DtArena *arena;
    bool is_bare;
    bool failed; // what is built from then on is thrown away
} Speller;

static bool is_kind(DtData type, const char *kind) {
    return strcmp(dt_member(type, "kind").string, kind) == 0;
}

static uint32_t at_most(Speller *speller, uint32_t count, uint32_t most) {
    speller->failed |= count > most;
    return speller->failed ? 0 : count;
}

static DtList spell_flavours(Speller *speller, DtData type) {
    DtData flavours = dt_member(type, "flavours");
    DtList list = new_list(speller->arena, flavours.count);
    for (size_t i = 0; i < flavours.count; i++) {
        NsFlavour *flavour = NEW(speller->arena, NsFlavour, NS_FLAVOUR);
        const char *name = dt_member(flavours.items[i], "name").string;
        double power = dt_member(flavours.items[i], "power").number;
        speller->failed |= strcmp(name, NS_PHI) == 0;
        flavour->name = dt_text_copy(speller->arena, name, strlen(name));
        flavour->power = (DtOptionalNumber){power == 1 ? 0 : power, power != 1};
        list.items[i] = &flavour->node;
    }
    return list;
}

static DtNode *spell_range(Speller *speller, double low, double high) {
    DtArena *arena = speller->arena;
    return DT_NEW_NODE(arena, NsRange, NS_RANGE, nsc_int(arena, (int64_t)low),
                       nsc_int(arena, (int64_t)high));
}

static DtList spell_ranges(Speller *speller, DtData type) {
    DtData runs = dt_member(type, "range");
    if (is_kind(type, "bool") && runs.count) {
        return nsc_list_of(speller->arena, spell_range(speller, runs.items[0].boolean,
                                                       runs.items[runs.count - 1].boolean));
    }
    DtList list = new_list(speller->arena, at_most(speller, runs.count, MOST_RUNS));
    for (size_t i = 0; i < list.count; i++) {
        list.items[i] =
            spell_range(speller, runs.items[i].items[0].number, runs.items[i].items[1].number);
    }
    return list;
}

static DtNode *spell_type(Speller *speller, DtData type);

static DtNode *spell_plain_type(Speller *speller, DtData type) {
    DtArena *arena = speller->arena;
    if (is_kind(type, "int") || is_kind(type, "bool")) {
        NsIntForm *form = NEW(arena, NsIntForm, NS_INT_TYPE);
        DtData width = dt_member(type, "width");
        form->width = width.kind == DT_ABSENT ? NS_BIT : *width.string == 'b' ? NS_BYTE : NS_WORD;
        form->ranges = spell_ranges(speller, type);
        return &form->node;
    }
    if (is_kind(type, "real")) {
        NsRealForm *form = NEW(arena, NsRealForm, NS_REAL_TYPE);
        form->ranges = spell_ranges(speller, type);
        form->abserr = nsc_real(arena, dt_member(type, "abserr").number);
        form->relerr = nsc_real(arena, dt_member(type, "relerr").number);
        return &form->node;
    }
    if (is_kind(type, "vector")) {
        NsVectorForm *form = NEW(arena, NsVectorForm, NS_VECTOR_TYPE);
        form->range =
            spell_range(speller, dt_member(type, "low").number, dt_member(type, "high").number);
        form->element = spell_type(speller, dt_member(type, "element"));
        return &form->node;
    }
    if (is_kind(type, "void")) {
        return NEW(arena, DtNode, NS_VOID_TYPE);
    }
    DtData items = dt_member(type, "items");
    DtList list = new_list(arena, at_most(speller, items.count, MOST_ITEMS));
    for (size_t i = 0; i < list.count; i++) {
        list.items[i] = spell_type(speller, items.items[i]);
    }
    return nsc_items(arena, is_kind(type, "union") ? NS_UNION_TYPE : NS_STRUCTURE_TYPE, list);
}

static DtNode *spell_type(Speller *speller, DtData type) {
    NsFlavoured *flavoured = NEW(speller->arena, NsFlavoured, NS_FLAVOURED_TYPE);
    flavoured->inner = spell_plain_type(speller, type);
    flavoured->flavours = spell_flavours(speller, type);
    return flavoured->flavours.count ? &flavoured->node : flavoured->inner;
}

// Whether a literal has this type by itself, but for its flavours.
static bool is_own_type(DtData type, DtData value) {
    DtData runs = dt_member(type, "range");
    if (is_kind(type, "bool") || runs.count != 1) {
        return runs.count == 1;
    }
    bool is_tight = runs.items[0].items[0].number == floor(value.number) &&
                    runs.items[0].items[1].number == ceil(value.number);
    return is_tight && (is_kind(type, "int") ? *dt_member(type, "width").string == 'b'
                                             : dt_member(type, "abserr").number == 0 &&
                                                   dt_member(type, "relerr").number == 0);
}

static DtNode *spell_value(Speller *speller, DtData type, DtData value);

static DtNode *spell_aggregate(Speller *speller, DtData type, DtData value) {
    bool is_vector = is_kind(type, "vector");
    DtList list = new_list(speller->arena, at_most(speller, value.count, MOST_ITEMS));
    for (size_t i = 0; i < list.count; i++) {
        DtData item = value.items[i];
        list.items[i] =
            is_vector ? spell_value(speller, dt_member(item, "type"), dt_member(item, "value"))
                      : spell_value(speller, dt_member(type, "items").items[i], item);
    }
    return nsc_items(speller->arena, is_vector ? NS_VECTOR : NS_STRUCTURE, list);
}

static DtNode *spell_unflavoured(Speller *speller, DtData type, DtData value) {
    DtArena *arena = speller->arena;
    if (is_kind(type, "structure")) {
        return spell_aggregate(speller, type, value);
    }
    bool is_vector = is_kind(type, "vector");
    DtNode *literal = is_vector               ? spell_aggregate(speller, type, value)
                      : is_kind(type, "bool") ? nsc_bool(arena, value.boolean)
                      : is_kind(type, "int")  ? nsc_int(arena, (int64_t)value.number)
                                              : nsc_real(arena, value.number);
    if (speller->is_bare || (!is_vector && is_own_type(type, value))) {
        return literal;
    }
    return nsc_widen(arena, literal, spell_plain_type(speller, type));
}

static DtNode *spell_value(Speller *speller, DtData type, DtData value) {
    if (is_kind(type, "union")) { // only a case or a guard makes one
        speller->failed |= !speller->is_bare;
        return spell_value(speller, dt_member(value, "type"), dt_member(value, "value"));
    }
    NsFlavouring *flavouring = NEW(speller->arena, NsFlavouring, NS_FLAVOURING);
    flavouring->flavours = spell_flavours(speller, type);
    if (is_kind(type, "void")) {
        return &flavouring->node;
    }
    DtNode *plain = spell_unflavoured(speller, type, value);
    return flavouring->flavours.count ? DT_NEW_NODE(speller->arena, NsBinary, NS_BINARY,
                                                    NS_REFLAVOUR, plain, &flavouring->node)
                                      : plain;
}

static DtNode *spell(Speller speller, DtData value) {
    if (value.kind == DT_ABSENT) {
        return NULL;
    }
    DtNode *node = spell_value(&speller, dt_member(value, "type"), dt_member(value, "value"));
    return speller.failed || dt_tree_size(&ns_schema, node) > MOST_NODES ? NULL : node;
}

DtNode *nsc_constant(DtData value, DtArena *arena) {
    return spell((Speller){.arena = arena}, value);
}

DtNode *nsc_bare_constant(DtData value, DtArena *arena) {
    return spell((Speller){.arena = arena, .is_bare = true}, value);
}
