#include "gen/loopw/program.h"

#include "gen/loopw/expressions.h"
#include "gen/loopw/nodes.h"
#include "gen/loopw/productions.h"
#include "gen/loopw/pruning.h"
#include "oracle/core/tree/integer.h"
#include "oracle/loopw/fixes.h"

enum { USUAL_SIZE = 116, FUEL_PER_NODE = 6, MOST_INPUTS = 5 };

static LwgStyle draw_style(LwgBuilder *b, DtFixes fixes) {
    static const uint32_t reuse_rates[] = {10, 30, 50, 50, 70, 90};
    static const uint32_t alias_rates[] = {20, 70, 100};
    static const uint32_t edge_rates[] = {0, 0, 3, 10, 10, 35};
    static const uint32_t bool_rates[] = {4, 15, 15, 40};
    static const uint32_t procedure_rates[] = {0, 10, 20, 35};
    static const int turn_bounds[] = {2, 3, 3, 4, 4, 6, 12};
    LwgStyle style = {.plain = lwg_chance(b, 33)};
    style.downward = style.plain && lwg_chance(b, 80);
    if (!style.plain) {
        style.lexical = lw_has_fix(fixes, LW_FIX_LEXICAL_SCOPE) && lwg_chance(b, 70);
        style.uses_defaults = lw_has_fix(fixes, LW_FIX_DEFAULT_VALUES) && lwg_chance(b, 70);
        style.odd_spellings = lwg_chance(b, 3);
        style.burdened = lwg_chance(b, 3);
        style.reuse_rate = LWG_PICK(b, reuse_rates);
        style.alias_rate = LWG_PICK(b, alias_rates);
    }
    style.compares_bools = lw_has_fix(fixes, LW_FIX_EQUALITY);
    style.swarm = lwg_draw_swarm(b);
    style.edge_rate = LWG_PICK(b, edge_rates);
    style.bool_rate = LWG_PICK(b, bool_rates);
    style.procedure_rate = LWG_PICK(b, procedure_rates);
    style.procedure_rate *= !(b->left_out & (1U << LW_PROC_TYPE | 1U << LW_PROCEDURE));
    style.most_turns = LWG_PICK(b, turn_bounds);
    return style;
}

static DtData draw_datum(LwgBuilder *b, const LwgType *type, LwMode mode) {
    static const char *const keys[] = {"mode", "value"};
    DtData value = type == &lwg_bool    ? dt_bool(lwg_chance(b, 50))
                   : type == &lwg_small ? dt_number(lwg_between(b, 0, LWG_MOST_SMALL))
                                        : dt_integer_to_data(lwg_draw_integer(b));
    if (mode == LW_IN_OUT) {
        return value;
    }
    const DtData members[] = {dt_string(lw_mode_names[mode]), value};
    return dt_object(keys, dt_duplicate(b->arena, members, sizeof members), DT_COUNT(members));
}

// The first only ever gains, so that what reaches it stays in the outcome.
static DtData draw_inputs(LwgBuilder *b) {
    static const LwgType *const types[] = {&lwg_int, &lwg_int, &lwg_int, &lwg_small, &lwg_bool};
    size_t count = (size_t)lwg_between(b, 2, MOST_INPUTS);
    const char **keys = DT_NEW_ARRAY(b->arena, const char *, count);
    DtData *data = DT_NEW_ARRAY(b->arena, DtData, count);
    for (size_t i = 0; i < count; i++) {
        const LwgType *type = i < 2 ? &lwg_int : LWG_PICK(b, types);
        LwMode mode = i >= 2 && lwg_chance(b, 20) ? (LwMode)lwg_choose(b, 2) : LW_IN_OUT;
        LwgName *name = i ? lwg_fresh_name(b, LWG_ALIAS, type) : lwg_passable_name(b, type);
        LwgBinding *input = lwg_bind(b, LWG_ALIAS, name);
        input->mode = mode;
        input->precious = i == 0;
        b->first_input = i ? b->first_input : name->text;
        keys[i] = name->text.bytes;
        data[i] = draw_datum(b, type, mode);
    }
    return dt_object(keys, data, count);
}

// Productions overspend, since they finish what they start. A heavy case costs as much as many
// light ones, so it is as rare as that.
static void draw_supplies(LwgBuilder *b, unsigned size) {
    int64_t mean = (int64_t)(size ? size : USUAL_SIZE);
    mean = lwg_max((int)(mean < 1000000 ? mean : 1000000) - lwg_min((int)mean / 4, 22), 1);
    b->room = (int)dt_choose_between(b->choices, mean / 2, mean * 3 / 2);
    uint32_t weight = size ? 1000 : lwg_choose(b, 1000);
    b->room *= weight < 3 ? 10 : 1;
    b->fuel = b->room * FUEL_PER_NODE;
    if (weight >= 3 && weight < 10) {
        b->fuel *= 12;
        b->style.most_turns = 300;
    }
}

static uint32_t kinds_left_out(const DtGenOptions *options) {
    uint32_t kinds = 0;
    for (unsigned kind = 0; kind < LW_KIND_COUNT; kind++) {
        kinds |= (uint32_t)options->left_out[kind] << kind;
    }
    return kinds;
}

// One way to miss is to count on lexical scope in a dialect that lacks it.
static void plan_near_miss(LwgBuilder *b, DtFixes fixes) {
    if (!b->style.plain && !lw_has_fix(fixes, LW_FIX_LEXICAL_SCOPE) && lwg_chance(b, 25)) {
        b->style.lexical = true;
        b->style.reuse_rate = 70;
    } else {
        b->commands_to_miss = lwg_between(b, 1, 1 + b->room / 8);
    }
}

// An evaluator may choose its method by what the whole program holds, so some hold only one thing.
static DtNode *draw_special(LwgBuilder *b) {
    uint32_t form = b->left_out ? 100 : lwg_choose(b, 100);
    if (form < 25 && b->commands_to_miss) {
        b->commands_to_miss = 0;
        return lwg_near_miss(b);
    }
    return b->style.plain || form >= 33 ? NULL : form < 7 ? lwg_idiom(b) : lwg_tangle(b);
}

static void add_usual_commands(LwgBuilder *b, DtList *commands) {
    if (b->room >= 30 && lwg_chance(b, 45)) {
        b->depth++;
        lwg_append(b, commands, lwg_procedure_block(b));
        b->depth--;
    }
    if (b->room > 2 || !commands->count) {
        lwg_add_commands(b, commands);
    }
}

static DtNode *draw_program(LwgBuilder *b, DtData inputs, bool has_set_size) {
    DtList commands = {0};
    lwg_append(b, &commands, has_set_size ? NULL : draw_special(b));
    if (!commands.count) {
        add_usual_commands(b, &commands);
    }
    if (!b->style.plain && !has_set_size && lwg_chance(b, 2)) {
        lwg_append(b, &commands, lwg_crowd(b));
    }
    if (b->commands_to_miss) {
        b->commands_to_miss = 0;
        lwg_append(b, &commands, lwg_near_miss(b));
    }
    if (!b->style.plain && lwg_chance(b, 2)) {
        lwg_append(b, &commands, lwg_retyping(b, dt_text(inputs.keys[inputs.count - 1])));
    }
    return lwg_join(b, commands);
}

void lwg_generate(DtChoices *choices, const DtGenOptions *options, DtArena *arena,
                  DtCase *subject) {
    LwgFrame frame = {0};
    LwgBuilder builder = {
        .choices = choices, .arena = arena, .left_out = kinds_left_out(options), .frame = &frame};
    LwgBuilder *b = &builder;
    b->style = draw_style(b, subject->fixes);
    draw_supplies(b, options->size);
    if (lwg_chance(b, options->near_misses)) {
        plan_near_miss(b, subject->fixes);
    }
    subject->inputs = draw_inputs(b);
    subject->program = draw_program(b, subject->inputs, options->size != 0);
    if (b->left_out) {
        subject->program = lwg_prune(b, subject->program);
    }
}
