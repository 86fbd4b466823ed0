#include "gen/newspeak/slips.h"

#include "gen/newspeak/draw.h"
#include "gen/newspeak/patterns.h"
#include "gen/newspeak/productions.h"
#include "gen/newspeak/tweaks.h"

// Mistakes that need a particular setting before they are the only thing wrong.
static DtNode *staged_mistake(NsgBuilder *b, const NsgSite *site) {
    static const char *const patterns[] = {
        // Phi, where its type would otherwise do.
        "var x := sup($n.5); x := x",
        "proc f1() is inf($n.5) end proc; f1()",
        // An own variable that was dropped from the store.
        "proc f1() is own var x := $n; x end proc; f1()",
        "proc f1() is own var x := $n; x := x end proc; f1()",
        // A variable, reached from a compile-time value, whose store is empty.
        "var x := $n; proc f1() uses x is x end proc; 0 as byte 0..f1()",
        "var x := $n; proc f1() uses x is x := x; 9 end proc; 0 as byte 0..f1()",
        // Values that drift out of their types, and then out of bounds, in later iterations.
        "let v = [1, 2]; for i in 1..9 loop v[1 - ((2.0 > 1.0 and i > $n + 1) as byte 0)] end loop",
        "let v = [1, 2]; for i in 1..9 loop v[2 + ((2.0 > 1.0 and i > $n + 1) as byte 0)] end loop",
        "for i in 1..9 loop 7 mod (1 - ((2.0 > 1.0 and i > $n + 1) as byte 0)) end loop",
    };
    (void)site;
    NsgNumbers numbers = {{nsg_between(b, 0, 6)}};
    return nsg_from_pattern(b, NSG_PICK(b, patterns), numbers);
}

// A literal may pass maxint, and a quotient may not reach it.
static DtNode *quotient_at_maxint(NsgBuilder *b, const NsgSite *site) {
    (void)site;
    int64_t divisor = nsg_between(b, 1, 3);
    int64_t dividend = b->run.machine->maxint * divisor * (nsg_chance(b, 50) ? 1 : -1);
    NsgNumbers numbers = {{nsr_whole(&b->run, dividend)}};
    numbers.at[1] = nsg_chance(b, 50) ? divisor : -divisor;
    return nsg_from_pattern(b, nsg_chance(b, 60) ? "$n / $n" : "$n.0 / $n.0", numbers);
}

// A type may reach bytemax or maxint, and a skeleton may not.
static DtNode *skeleton_at_the_edge(NsgBuilder *b, const NsgSite *site) {
    bool byte = nsg_chance(b, 40);
    int64_t edge = byte ? b->run.machine->bytemax : b->run.machine->maxint;
    NsrSet range = nsg_chance(b, 50) ? nsr_set_of(&b->run, edge - 2, edge)
                                     : nsr_set_of(&b->run, -edge, 1 - edge);
    const NsrType *type = byte || nsg_chance(b, 50)
                              ? nsr_int_type(&b->run, byte ? NS_BYTE : NS_WORD, range, NSR_PLAIN)
                              : nsr_real_type(&b->run, (NsrPairs){range.runs, 1}, 0, 0, NSR_PLAIN);
    NsWhere *where = NSG_NEW(b, NsWhere, NS_WHERE);
    NsRealForm *skeleton = NSG_NEW(b, NsRealForm, NS_NUMBER_SKELETON);
    skeleton->ranges = nsg_chance(b, 50) ? nsg_spell_ranges(b, site, type) : (DtList){0};
    where->skeleton = &skeleton->node;
    where->value = nsg_input_of(b, site, (NsgType){nsg_spell_type(b, site, type), type}).node;
    NsGuarded *guarded = NSG_NEW(b, NsGuarded, NS_GUARDED);
    guarded->decls = nsg_list(b, 1);
    nsg_append(&guarded->decls, &where->node);
    guarded->then = nsg_int(b, 1);
    guarded->otherwise = nsg_int(b, 2);
    return &guarded->node;
}

static DtNode *odd_operation(NsgBuilder *b, const NsgSite *site) {
    return nsg_odd_operation(b, site,
                             nsg_chance(b, 55)   ? NSR_REAL
                             : nsg_chance(b, 85) ? NSR_INT
                                                 : NSR_BOOL);
}

// Widening a union to one member's type is refused if the union holds another.
static DtNode *take_any_member(NsgBuilder *b, const NsgSite *site) {
    NsgPiece piece = nsg_expression(b, site, NSR_UNION, 1);
    const NsrType *member = piece.value.type->items[nsg_choose(b, piece.value.type->count)];
    return nsg_widen(b, piece.node, nsg_spell_type(b, site, nsg_draw_conversion(b, member)));
}

// A tweak at one kind of node, in a piece that tends to have one.
static DtNode *aimed_tweak(NsgBuilder *b, const NsgSite *site) {
    static const struct {
        NsgEmitter *emit;
        NsrKind gives;
        NsKind target;
    } aims[] = {
        {nsg_part_of_new, NSR_VECTOR, NS_TRIM},
        {nsg_part_of_new, NSR_INT, NS_INDEX},
        {nsg_for_step, NSR_INT, NS_FOR_STEP},
        {nsg_for_step, NSR_BOOL, NS_INT},
        {nsg_for_vectors, NSR_BOOL, NS_VECTOR},
        {nsg_input, NSR_INT, NS_RANGE},
        {nsg_for_vectors, NSR_INT, NS_FOR_VECTORS},
        {nsg_case, NSR_INT, NS_CASE},
        {nsg_case, NSR_BOOL, NS_LIMB},
        {nsg_guarded, NSR_INT, NS_WHERE},
        {nsg_input, NSR_UNION, NS_UNION_TYPE},
        {nsg_input, NSR_REAL, NS_REAL_TYPE},
        {nsg_input, NSR_VECTOR, NS_VECTOR_TYPE},
        {nsg_call_of_new, NSR_REAL, NS_CALL},
        {nsg_call_of_new, NSR_UNION, NS_FORMAL},
        {nsg_slice_of_new, NSR_VOID, NS_ASSIGN_SLICE},
        {nsg_slice_of_new, NSR_VOID, NS_SLICE},
        {nsg_case_of_union, NSR_INT, NS_UNION_SKELETON},
    };
    size_t row = nsg_choose(b, DT_COUNT(aims));
    NsgPiece piece = aims[row].emit(b, site, (NsgWant){aims[row].gives, NSG_ANY, 3});
    return nsg_tweaked(b, site, piece.node, (int)aims[row].target);
}

DtNode *nsg_slip(NsgBuilder *b, const NsgSite *site) {
    static DtNode *(*const ways[])(NsgBuilder *, const NsgSite *) = {
        staged_mistake,     quotient_at_maxint, skeleton_at_the_edge, take_any_member,
        nsg_risky_division, odd_operation,      aimed_tweak};
    static const uint32_t weights[] = {7, 2, 2, 3, 3, 16, 75};
    return ways[dt_choose_weighted(b->choices, weights, DT_COUNT(weights))](b, site);
}

// Each declaration uses the one before it.
static DtNode *chain(NsgBuilder *b, const char *pattern, size_t length) {
    NsScope *scope = (NsScope *)nsg_from_pattern(b, pattern, (NsgNumbers){{0}});
    DtList decls = nsg_list(b, length);
    nsg_append(&decls, scope->decls.items[0]);
    while (decls.count < length) {
        nsg_append(&decls, dt_tree_copy(b->run.arena, &ns_schema, scope->decls.items[1]));
    }
    scope->decls = decls;
    return &scope->node;
}

DtNode *nsg_excess(NsgBuilder *b) {
    static const char *const patterns[] = {
        "9007199254740993",
        "-1e300",
        "for i in 1..9007199254740993 loop skip end loop",
        "for i in 1..$n loop i > 1 end loop",
        "for i in 1..$n collect skip end collect",
        "let x = ((2.0 > 1.0) as byte 0) * $n; x * x",
    };
    static const int64_t sizes[] = {INT64_C(1) << 32, DT_MOST_EXACT};
    size_t row = nsg_choose(b, DT_COUNT(patterns) + 2);
    if (row < DT_COUNT(patterns)) {
        return nsg_from_pattern(b, patterns[row], (NsgNumbers){{NSG_PICK(b, sizes)}});
    }
    return row == DT_COUNT(patterns)
               ? chain(b, "let x = 1; let x = [x]; x", 202)
               : chain(
                     b,
                     "proc f() is true end proc; proc f() uses f is not not not f() end proc; f()",
                     800);
}
