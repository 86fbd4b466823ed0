#include "gen/newspeak/builder.h"

#include "gen/newspeak/near_misses.h"
#include "gen/newspeak/productions.h"

int nsg_share(NsgBuilder *b, int *size, size_t parts) {
    int fair = *size > 0 ? *size / (int)parts : 0;
    int share = parts == 1 ? fair : (int)nsg_between(b, fair / 3, fair + fair * 2 / 3);
    *size -= share;
    return share;
}

void nsg_give_up(NsgBuilder *b) {
    nsr_limit(&b->run, "a production gave up");
}

typedef struct {
    void (*work)(NsgBuilder *b, void *argument);
    void *argument;
} Attempt;

static void run_attempt(NsrRun *run, void *argument) {
    const Attempt *attempt = argument;
    attempt->work((NsgBuilder *)run, attempt->argument);
}

bool nsg_attempt(NsgBuilder *b, void (*work)(NsgBuilder *b, void *argument), void *argument) {
    DtArenaMark mark = dt_arena_mark(b->run.arena);
    const NsrMap *inputs = b->run.inputs;
    size_t input_count = b->input_count;
    size_t known_count = b->known_count;
    size_t known_base = b->known_base;
    NsgNameSet unread = b->unread;
    NsgNearMiss near_miss = b->near_miss;
    b->run.steps_left = b->style.allowance;
    if (nsr_attempt(&b->run, run_attempt, &(Attempt){work, argument})) {
        return true;
    }
    dt_arena_release(b->run.arena, mark);
    b->run.inputs = inputs;
    b->run.steps_left = b->style.allowance;
    b->input_count = input_count;
    b->known_count = known_count;
    b->known_base = known_base;
    b->unread = unread;
    b->near_miss = near_miss;
    b->failures_left--;
    return false;
}

// How many integers an implementation that lists ranges in full would list for the type.
static uint64_t values_in(const NsrType *type) {
    uint64_t count = type->kind == NSR_INT ? nsr_set_size(type->range) : 0;
    for (size_t i = 0; type->kind == NSR_REAL && i < type->pairs.count; i++) {
        count += (uint64_t)nsr_max(type->pairs.pairs[i].high - type->pairs.pairs[i].low + 1, 0);
    }
    for (size_t i = 0; type->kind >= NSR_STRUCTURE && i < type->count; i++) {
        count = (uint64_t)nsr_max((int64_t)count, (int64_t)values_in(type->items[i]));
    }
    return type->kind == NSR_VECTOR ? values_in(type->element) : count;
}

void nsg_check_size(NsgBuilder *b, const NsrType *type) {
    nsg_require(b, !b->options->most_values || values_in(type) <= b->options->most_values);
}

static NsrResult eval_within_bound(NsrRun *run, const DtNode *node, NsrEnv env, NsrState state) {
    NsrResult result = nsr_eval_expression(run, node, env, state);
    nsg_check_size((NsgBuilder *)run, result.value.type);
    return result;
}

static NsrEval *plain_eval(const NsgBuilder *b) {
    return b->options->most_values ? eval_within_bound : nsr_eval_expression;
}

// Stands between a new node's rule and its children. Environments and stores are immutable, so the
// same pointers mean the same result. The time is not kept, and comes out wrong.
static NsrResult recall(NsrRun *run, const DtNode *node, NsrEnv env, NsrState state) {
    const NsgBuilder *b = (const NsgBuilder *)run;
    for (size_t i = b->known_count; i > b->known_base; i--) {
        const NsgKnown *known = &b->known[i - 1];
        if (known->piece.node == node && known->before == state.store &&
            known->env.names == env.names && known->env.level == env.level &&
            known->env.next_location == env.next_location) {
            return (NsrResult){known->piece.value, {known->piece.store, state.time}};
        }
    }
    run->eval = plain_eval(b);
    NsrResult result = run->eval(run, node, env, state);
    run->eval = recall;
    return result;
}

NsrRun *nsg_reference(NsgBuilder *b) {
    b->run.eval = recall;
    b->run.steps_left = b->style.allowance;
    return &b->run;
}

NsgPiece nsg_remember(NsgBuilder *b, const NsgSite *site, NsgPiece piece) {
    if (b->known_count < NSG_MOST_KNOWN) {
        b->known[b->known_count++] = (NsgKnown){piece, site->env, site->store};
    }
    return piece;
}

NsrResult nsg_measure(NsgBuilder *b, const NsgSite *site, const DtNode *node) {
    NsrRun *run = nsg_reference(b);
    run->eval = plain_eval(b);
    return run->eval(run, node, site->env, (NsrState){.store = site->store});
}

NsgPiece nsg_settle(NsgBuilder *b, const NsgSite *site, DtNode *node) {
    bool timed =
        node->kind == NS_FOR_TIME || node->kind == NS_TAKES || node->kind == NS_ASSERT_TIME;
    NsrResult result =
        timed ? nsg_measure(b, site, node)
              : plain_eval(b)(nsg_reference(b), node, site->env, (NsrState){.store = site->store});
    return nsg_remember(b, site, (NsgPiece){node, result.value, result.state.store});
}

typedef struct {
    const NsgSite *site;
    NsgEmitter *emit;
    NsgWant want;
    NsgPiece piece;
} Job;

static void settle_job(NsgBuilder *b, void *argument) {
    Job *job = argument;
    job->piece = nsg_settle(b, job->site, job->piece.node);
}

bool nsg_try(NsgBuilder *b, const NsgSite *site, DtNode *node, NsgPiece *piece) {
    Job job = {.site = site, .piece.node = node};
    if (!nsg_attempt(b, settle_job, &job)) {
        return false;
    }
    *piece = job.piece;
    return true;
}

static void emit_job(NsgBuilder *b, void *argument) {
    Job *job = argument;
    size_t outer_base = b->known_base;
    b->known_base = b->known_count;
    job->piece = job->emit(b, job->site, job->want);
    nsg_require(b, nsg_is_wanted(job->piece.value.type, job->want));
    b->known_count = b->known_base;
    b->known_base = outer_base;
    nsg_remember(b, job->site, job->piece);
}

bool nsg_try_emitter(NsgBuilder *b, const NsgSite *site, NsgEmitter *emit, NsgWant want,
                     NsgPiece *piece) {
    Job job = {.site = site, .emit = emit, .want = want};
    if (!nsg_attempt(b, emit_job, &job)) {
        return false;
    }
    *piece = job.piece;
    return true;
}

static const NsgMenu *menu_for(NsgBuilder *b, NsrKind kind) {
    NsgMenu *menu = &b->menus[kind];
    if (b->menus_made >> kind & 1) {
        return menu;
    }
    b->menus_made |= 1U << kind;
    *menu = (NsgMenu){0};
    uint32_t total = 0;
    for (size_t row = 0; row < nsg_production_count; row++) {
        const NsgProduction *production = &nsg_productions[row];
        DtFixes needs = production->needs | (kind == NSR_VOID ? production->needs_for_void : 0);
        uint32_t weight = needs & ~b->run.fixes ? 0 : production->weights[kind];
        total += weight * dt_swarm_factor(b->style.swarm, row, 2);
        menu->by_row[row] = menu->by_size[production->least_size] = (int16_t)total;
    }
    for (size_t row = nsg_production_count; row < NSG_MOST_PRODUCTIONS; row++) {
        menu->by_row[row] = INT16_MAX;
    }
    return menu;
}

// Counting, where a search would branch, lets the compiler use vector code.
static const NsgProduction *draw_production(NsgBuilder *b, const NsgMenu *menu, int16_t total) {
    int16_t drawn = (int16_t)nsg_choose(b, (size_t)total);
    uint16_t row = 0;
    for (size_t i = 0; i < NSG_MOST_PRODUCTIONS; i++) {
        row = (uint16_t)(row + (menu->by_row[i] <= drawn));
    }
    return &nsg_productions[row];
}

// NULL if several draws find none that applies.
static NsgEmitter *draw_emitter(NsgBuilder *b, const NsgSite *site, NsgWant want) {
    if (want.size >= 2 && (b->unread & site->returns[want.kind]) && nsg_chance(b, 60)) {
        return nsg_call;
    }
    if (want.kind == NSR_VOID && site->total && site->repeated && nsg_chance(b, 65)) {
        return nsg_add_to_total;
    }
    if (site->rash && nsg_chance(b, 40)) {
        static NsgEmitter *const fickle[] = {nsg_timed, nsg_timed, nsg_assertion, nsg_case};
        return NSG_PICK(b, fickle);
    }
    const NsgMenu *menu = menu_for(b, want.kind);
    int16_t total = menu->by_size[want.size < NSG_GREATEST_SIZE ? want.size : NSG_GREATEST_SIZE];
    for (int draws = 0; total > 0 && draws < 4; draws++) {
        const NsgProduction *production = draw_production(b, menu, total);
        if (!production->applies || production->applies(site, want)) {
            return production->emit;
        }
    }
    return NULL;
}

static NsgPiece counted(NsgBuilder *b, const NsgSite *site, NsgPiece piece) {
    bool due = b->near_miss.wanted && --b->near_miss.countdown <= 0;
    return due ? nsg_place_near_miss(b, site, piece) : piece;
}

NsgPiece nsg_wanted(NsgBuilder *b, const NsgSite *site, NsgWant want) {
    enum { MOST_DEPTH = 40 };
    NsgPiece piece;
    bool deep = b->run.depth >= MOST_DEPTH;
    for (int tries = 0; tries < 3 && want.size > 1 && !deep && b->failures_left > 0; tries++) {
        NsgEmitter *emit = draw_emitter(b, site, want);
        if (!emit) {
            break;
        }
        b->run.depth++;
        bool made = nsg_try_emitter(b, site, emit, want, &piece);
        b->run.depth--;
        if (!made && emit == nsg_call) {
            b->unread &= ~site->returns[want.kind]; // or a hopeless call would be tried for ever
        }
        if (made) {
            return counted(b, site, piece);
        }
    }
    return counted(b, site, nsg_leaf(b, site, want));
}

NsrKind nsg_draw_kind(NsgBuilder *b, NsrKind last) {
    return (NsrKind)dt_choose_weighted(b->choices, b->style.kind_weights, (size_t)last + 1);
}

NsgPiece nsg_any(NsgBuilder *b, const NsgSite *site, int size) {
    NsrKind kind = nsg_draw_kind(b, NSR_UNION);
    for (NsrKind other = 0; other <= NSR_UNION; other++) {
        if ((b->unread & site->returns[other]) && nsg_chance(b, 70)) {
            kind = other;
        }
    }
    return nsg_expression(b, site, kind, size);
}
