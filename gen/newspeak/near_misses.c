#include "gen/newspeak/near_misses.h"

#include "gen/newspeak/draw.h"
#include "gen/newspeak/productions.h"
#include "gen/newspeak/slips.h"
#include "gen/newspeak/tweaks.h"

// A search for a piece that the reference rejects.
typedef struct {
    const NsgSite *site;
    const DtNode *sound; // to be tweaked
    DtNode *broken;
} Search;

// The rule by which the reference rejects the node. Gives up if it does not.
static const char *broken_rule(NsgBuilder *b, const NsgSite *site, DtNode *node) {
    NsgPiece unused;
    nsg_require(b, !nsg_try(b, site, node, &unused) && b->run.outcome.status == DT_ERROR);
    return b->run.outcome.rule;
}

// Most random changes break one of a few shallow rules, which would crowd out the others.
static bool is_commonplace(const char *rule) {
    static const NsrRule common[] = {
        ERROR_BINARY_OPERANDS,  ERROR_UNARY_OPERAND, ERROR_UNKNOWN_NAME,     ERROR_FLAVOURS_DIFFER,
        ERROR_NEEDS_FIX,        ERROR_RANGE_KIND,    ERROR_ARMS_DO_NOT_JOIN, ERROR_VECTOR_ELEMENTS,
        ERROR_SKELETON_SUBJECT, ERROR_INPUT_MISSING, ERROR_PACKAGE_NAME,     ERROR_REDUCE_OPERAND};
    for (size_t i = 0; i < DT_COUNT(common); i++) {
        if (rule == nsr_rules[common[i]].name) {
            return true;
        }
    }
    return false;
}

static void tweak_once(NsgBuilder *b, void *argument) {
    Search *search = argument;
    DtNode *node = nsg_tweaked(b, search->site, search->sound, NSG_ANY);
    nsg_require(b, !is_commonplace(broken_rule(b, search->site, node)) || nsg_chance(b, 25));
    search->broken = node;
}

static NsgPiece draw_small_piece(NsgBuilder *b, const NsgSite *site) {
    for (int tries = 0;; tries++) {
        const NsgProduction *production = &nsg_productions[nsg_choose(b, nsg_production_count)];
        NsgWant want = {(NsrKind)dt_choose_weighted(b->choices, production->weights, NSG_KINDS),
                        NSG_ANY, production->least_size};
        if (!production->applies || production->applies(site, want)) {
            return production->emit(b, site, want);
        }
        nsg_require(b, tries < 8);
    }
}

// Every production is as likely as any other here, so that rare rules get their share.
static void break_by_tweak(NsgBuilder *b, void *argument) {
    Search *search = argument;
    search->sound = draw_small_piece(b, search->site).node;
    for (int tries = 0; tries < 4; tries++) {
        if (nsg_attempt(b, tweak_once, search)) {
            return;
        }
    }
    nsg_give_up(b);
}

static void break_by_slip(NsgBuilder *b, void *argument) {
    Search *search = argument;
    search->broken = nsg_slip(b, search->site);
    nsg_require(b,
                !is_commonplace(broken_rule(b, search->site, search->broken)) || nsg_chance(b, 25));
}

// Nothing is compared past a limit, but reaching one must not crash an evaluator.
static void break_by_excess(NsgBuilder *b, void *argument) {
    Search *search = argument;
    search->broken = nsg_excess(b);
}

// A construct that works with a fix which this case lacks, and an emitter that often makes it.
static const struct {
    NsgEmitter *emit;
    NsFix fix;
    unsigned kinds;
} enabled[] = {
    {nsg_arithmetic, NS_FIX_DIVISION, 1 << NSR_INT | 1 << NSR_REAL},
    {nsg_arithmetic, NS_FIX_REAL_MIN, 1 << NSR_REAL},
    {nsg_conversion, NS_FIX_ODD_FLOAT_OPERAND, 1 << NSR_BOOL | 1 << NSR_REAL},
    {nsg_any_structure, NS_FIX_DISTINCT_FLAVOURS, 1 << NSR_STRUCTURE},
    {nsg_any_join, NS_FIX_VOID_WIDENING, 1 << NSR_VOID},
    {nsg_part_of_new, NS_FIX_TRIM_EQUAL, 1 << NSR_VECTOR},
    {nsg_assertion, NS_FIX_VECTOR_SKELETON, 1 << NSR_VECTOR},
    {nsg_call_of_new, NS_FIX_FLOAT_REP_DEFAULTS, 1 << NSR_REAL},
    {nsg_for_step, NS_FIX_STEPPED_LOOPS, 1 << NSR_INT},
};

typedef struct {
    Search *search;
    size_t row;
    DtFixes fixes;
} Dialect;

static void emit_with_fix(NsgBuilder *b, void *argument) {
    const Dialect *dialect = argument;
    const NsgSite *site = dialect->search->site;
    NsgWant want = {(NsrKind)nsg_pick_name(b, enabled[dialect->row].kinds), NSG_ANY, 3};
    b->run.fixes = dialect->fixes | (DtFixes)1 << enabled[dialect->row].fix;
    DtNode *node = enabled[dialect->row].emit(b, site, want).node;
    b->run.fixes = dialect->fixes;
    b->known_count = b->known_base;
    broken_rule(b, site, node);
    dialect->search->broken = node;
}

static bool break_by_dialect(NsgBuilder *b, Search *search) {
    Dialect dialect = {search, nsg_choose(b, DT_COUNT(enabled)), b->run.fixes};
    bool broken = false;
    for (int tries = 0; !broken && tries < 25 && !nsg_fixed(b, enabled[dialect.row].fix); tries++) {
        broken = nsg_attempt(b, emit_with_fix, &dialect);
        b->run.fixes = dialect.fixes;
        b->menus_made = 0;
    }
    return broken;
}

// A loop that is sound in its first iteration and not in a later one, which is where an evaluator
// that has stopped checking goes wrong. Loop productions make these by accident.
static void emit_rash_loop(NsgBuilder *b, void *argument) {
    static NsgEmitter *const loops[] = {nsg_for_range,     nsg_for_range,       nsg_for_vectors,
                                        nsg_collect_range, nsg_collect_vectors, nsg_for_time};
    Search *search = argument;
    NsgEmitter *emit = NSG_PICK(b, loops);
    bool collects = emit == nsg_collect_range || emit == nsg_collect_vectors;
    NsgWant want = {collects ? NSR_VECTOR : nsg_draw_kind(b, NSR_VECTOR), NSG_ANY, 10};
    b->near_miss.rash = true;
    search->broken = emit(b, search->site, want).node;
    broken_rule(b, search->site, search->broken);
}

static void place(NsgBuilder *b, void *argument) {
    Search *search = argument;
    static void (*const ways[])(NsgBuilder *, void *) = {break_by_tweak, break_by_slip,
                                                         emit_rash_loop};
    static const uint32_t weights[] = {48, 40, 12};
    bool excess = nsg_choose(b, 1500) == 0 && !b->options->most_values;
    bool found = !excess && nsg_chance(b, 40) && break_by_dialect(b, search);
    size_t way = dt_choose_weighted(b->choices, weights, DT_COUNT(weights));
    for (int tries = 0; !found && tries < 10; tries++) {
        found = nsg_attempt(b, excess ? break_by_excess : ways[way], search);
    }
    nsg_require(b, found);
    b->near_miss.holder = (NsItems *)nsg_items(b, NS_SEQUENCE, nsg_list(b, 1));
    DtNode *constant = nsg_definition(b, NS_LET, dt_text("wrong"), search->broken);
    b->near_miss.scope = (NsScope *)nsg_scope_of_one(b, constant, NULL);
}

NsgPiece nsg_place_near_miss(NsgBuilder *b, const NsgSite *site, NsgPiece piece) {
    Search search = {.site = site};
    size_t known_base = b->known_base;
    int failures_left = b->failures_left;
    NsgNameSet unread = b->unread;
    b->near_miss.wanted = false;
    b->known_base = b->known_count;
    b->failures_left = 200;
    bool placed = nsg_attempt(b, place, &search);
    b->known_count = b->known_base;
    b->known_base = known_base;
    b->failures_left = failures_left;
    b->unread = unread;
    b->near_miss.wanted = !placed && b->near_miss.countdown > -3;
    if (!placed) {
        return piece;
    }
    nsg_append(&b->near_miss.holder->items, piece.node);
    piece.node = &b->near_miss.holder->node;
    return nsg_remember(b, site, piece);
}

void nsg_spring_near_miss(NsgBuilder *b) {
    if (b->near_miss.holder) {
        DtNode **slot = b->near_miss.holder->items.items;
        b->near_miss.scope->body = *slot;
        *slot = &b->near_miss.scope->node;
    }
}
