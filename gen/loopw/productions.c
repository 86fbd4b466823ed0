#include "gen/loopw/productions.h"

#include "gen/loopw/nodes.h"

enum { MOST_DEPTH = 14, MOST_COMMAND_SIZE = 400 };

static bool can_accumulate(const LwgBuilder *b) {
    return lwg_has(b, (LwgWant){.uses = LWG_WRITE, .type = &lwg_int});
}

static bool can_assign(const LwgBuilder *b) {
    return lwg_has(b, (LwgWant){.uses = LWG_OVERWRITE});
}

static bool can_call(const LwgBuilder *b) {
    return lwg_has(b, (LwgWant){.uses = LWG_CALL});
}

static bool can_capture(const LwgBuilder *b) {
    return !b->style.plain && b->looked_up && can_call(b);
}

static bool can_escape(const LwgBuilder *b) {
    return !b->style.downward;
}

static bool is_free_of_ada(const LwgBuilder *b) {
    return !b->style.plain && can_accumulate(b);
}

static bool is_burdened(const LwgBuilder *b) {
    return b->style.burdened && !lwg_is_overspent(b);
}

typedef struct {
    LwgProduction *emit;
    uint32_t weight;
    int room, fuel;                       // the least that it needs
    uint32_t kinds;                       // that it cannot do without
    bool (*applies)(const LwgBuilder *b); // NULL for always
} Row;

#define KIND(name) (1U << LW_##name)
#define PROCEDURES (KIND(DECLARE) | KIND(PROCEDURE) | KIND(CALL))
#define PROCEDURE_VARIABLES (PROCEDURES | KIND(VARIABLE) | KIND(PROC_TYPE))
// Without these a loop would lose its variant.
#define VARIANT (KIND(SEQUENCE) | KIND(ASSIGN) | KIND(BINARY) | KIND(NAME) | KIND(INT) | KIND(BOOL))

// The first is the last resort, and no case drops the next three.
// clang-format off
static const Row rows[] = {
    //                  weight room fuel
    {lwg_null,               1,   0,   0, 0, NULL},
    {lwg_accumulation,      22,   0,   0, 0, can_accumulate},
    {lwg_call,              45,   0,   0, KIND(CALL), can_call},
    {lwg_burden,            25,   0,   0, ~KIND(PROC_VALUE), is_burdened},
    {lwg_assignment,        18,   0,   0, 0, can_assign},
    {lwg_group,              2,   4,   3, KIND(SEQUENCE), NULL},
    {lwg_if,                20,   7,   3, KIND(IF), NULL},
    {lwg_dormant_code,       2,   7,   1, 0, NULL},
    {lwg_for,               22,   7,  12, KIND(FOR), NULL},
    {lwg_block,             14,   9,   8, KIND(DECLARE), NULL},
    {lwg_capture,           45,   5,  15, PROCEDURES, can_capture},
    {lwg_while,             20,  14,  14, KIND(WHILE) | KIND(DECLARE) | VARIANT, NULL},
    {lwg_procedure_block,   30,  16,  25, PROCEDURES, NULL},
    {lwg_installation,      22,  16,  30, PROCEDURE_VARIABLES, can_escape},
    {lwg_idiom,             10,  22,  60, ~KIND(PROC_VALUE), is_free_of_ada},
    {lwg_composition,       22,  28, 120, PROCEDURE_VARIABLES | KIND(FOR), can_escape},
};
// clang-format on

DtSwarm lwg_draw_swarm(LwgBuilder *b) {
    enum { NEVER_DROPPED = 4 };
    DtSwarm swarm = dt_draw_swarm(b->choices, DT_COUNT(rows), 70);
    swarm.dropped &= UINT64_MAX << NEVER_DROPPED;
    return swarm;
}

static uint32_t weight_of(const LwgBuilder *b, unsigned index) {
    const Row *row = &rows[index];
    bool is_leaf = row->room == 0;
    if ((row->kinds & b->left_out) ||
        (!is_leaf && (b->room < row->room || b->fuel < row->fuel || b->depth >= MOST_DEPTH))) {
        return 0;
    }
    return row->weight * dt_swarm_factor(b->style.swarm, index, 3);
}

// A precondition is tested only once its row is drawn.
static const Row *draw_row(LwgBuilder *b) {
    uint32_t weights[DT_COUNT(rows)];
    for (unsigned i = 0; i < DT_COUNT(rows); i++) {
        weights[i] = weight_of(b, i);
    }
    for (;;) {
        size_t index = dt_choose_weighted(b->choices, weights, DT_COUNT(rows));
        if (!rows[index].applies || rows[index].applies(b)) {
            return &rows[index];
        }
        weights[index] = 0;
    }
}

DtNode *lwg_command(LwgBuilder *b) {
    bool misses = b->commands_to_miss > 0 && --b->commands_to_miss == 0;
    b->depth++;
    DtNode *command = misses ? lwg_near_miss(b) : draw_row(b)->emit(b);
    b->depth--;
    return command;
}

// In a large program, each command gets the part of the fuel that it has of the room.
void lwg_add_commands(LwgBuilder *b, DtList *commands) {
    int first = (int)commands->count;
    do {
        int most = lwg_min(lwg_max(b->room, 1), MOST_COMMAND_SIZE);
        int size = lwg_between(b, (most + 2) / 3, most);
        int64_t fair = (int64_t)b->fuel * size * 3 / 2 / lwg_max(b->room, 1);
        int fuel = lwg_hold_back(&b->fuel, fair < b->fuel ? (int)fair : b->fuel);
        int room = lwg_hold_back(&b->room, size);
        lwg_append(b, commands, lwg_command(b));
        b->room += room;
        b->fuel += fuel;
    } while (b->room > 2 && (b->depth == 0 || b->fuel > (int)commands->count - first));
}

DtNode *lwg_commands(LwgBuilder *b) {
    DtList commands = {0};
    lwg_add_commands(b, &commands);
    return lwg_join(b, commands);
}
