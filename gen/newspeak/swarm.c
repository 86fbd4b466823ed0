#include "gen/newspeak/swarm.h"

#define PICK(array) ((array)[dt_choose(choices, DT_COUNT(array))])

// Costs differ from one another, so that charging the wrong one shows. A few may be zero.
static void draw_costs(DtChoices *choices, NsMachine *machine) {
    uint64_t bits = dt_choose_bits(choices, 16);
    uint64_t least = dt_chance(choices, 80);
    for (size_t i = 0; i < NS_COST_COUNT; i++) {
        bits = i % 8 == 0 ? dt_mix(bits + i + 1) : bits >> 8;
        int64_t low = (int64_t)(least + (bits & 31) * (least || (bits & 3)));
        machine->costs[i] = (NsInterval){low, low + (int64_t)(bits >> 5 & 7)};
    }
}

// Small machines put the edges within reach of ordinary arithmetic.
const NsMachine *nsg_draw_machine(DtChoices *choices, DtArena *arena) {
    static const int64_t sizes[][2] = {
        {10000, 100000},
        {10000, 100000},
        {100, 2000},
        {100, 2000},
        {128, 32768},
        {16, 256},
        {10, 100},
        {32, 1000},
        {256, 4096},
        {64, 65},
        {50, 50},
        {300, 200},
        {1000, INT64_C(1) << 31},
        {INT64_C(1) << 32, INT64_C(1) << 53},
    };
    static const double epsilons[] = {0, 0x1p-10, 0x1p-12, 0x1p-23, 1e-7, 0.001, 0.01, 0.5, 1};
    if (dt_chance(choices, 20)) {
        return NULL;
    }
    NsMachine *machine = dt_duplicate(arena, &ns_default_machine, sizeof *machine);
    const int64_t *size = PICK(sizes);
    machine->bytemax = size[0];
    machine->maxint = size[1];
    machine->epsilon_r = PICK(epsilons);
    machine->epsilon_t = PICK(epsilons);
    if (dt_chance(choices, 85)) {
        draw_costs(choices, machine);
    }
    return machine;
}

static void draw_kind_weights(DtChoices *choices, DtFixes fixes, uint32_t *weights) {
    static const uint32_t usual[NSG_KINDS] = {6, 18, 11, 1, 9, 4, 3};
    static const uint32_t factors[] = {0, 1, 1, 1, 1, 3};
    for (size_t kind = 0; kind < NSG_KINDS; kind++) {
        weights[kind] = usual[kind] * PICK(factors);
    }
    weights[NSR_INT] = weights[NSR_INT] ? weights[NSR_INT] : 2;
    weights[NSR_UNION] = ns_has_fix(fixes, NS_FIX_DISTINCT_FLAVOURS) ? weights[NSR_UNION] : 0;
}

NsgStyle nsg_draw_style(DtChoices *choices, DtFixes fixes) {
    static const uint32_t flavour_rates[] = {0, 0, 0, 5, 15, 40};
    static const uint32_t edge_rates[] = {0, 3, 3, 8, 25};
    static const uint32_t shadow_rates[] = {0, 5, 10, 35};
    static const uint32_t computed_rates[] = {0, 0, 3, 6, 20};
    static const uint32_t iteration_bounds[] = {4, 4, 6, 6, 8, 12, 20};
    NsgStyle style = {.swarm = dt_draw_swarm(choices, NSG_MOST_PRODUCTIONS, 70)};
    draw_kind_weights(choices, fixes, style.kind_weights);
    style.flavour_rate = PICK(flavour_rates);
    style.edge_rate = PICK(edge_rates);
    style.shadow_rate = PICK(shadow_rates);
    style.computed_rate = PICK(computed_rates);
    style.most_iterations = PICK(iteration_bounds);
    // A heavy case costs as much as many light ones, so it is as rare as that.
    uint32_t weight = dt_choose(choices, 4000);
    style.allowance = weight < 3800 ? 1000 : weight < 3990 ? 6000 : 100000;
    style.most_iterations = weight < 3970 ? style.most_iterations : weight < 3998 ? 70 : 600;
    style.bulk = weight % 400 == 0 ? 12 : 1;
    return style;
}
