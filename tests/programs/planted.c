// Doublethink with bugs that no fix describes, for measuring triage. BUGS in the environment names
// them, with spaces between. Most are planted by changing the tree before the optimised evaluator
// sees it, as a misreading of the language would.
#include "cli/cli.h"
#include "gen/core/editing.h"
#include "gen/newspeak/constants.h"
#include "gen/newspeak/newspeak.h"
#include "oracle/newspeak/machine.h"
#include "oracle/newspeak/newspeak.h"

#include <stdlib.h>
#include <unistd.h>

static bool is_binary(const DtNode *node, NsBinaryOp op) {
    return node->kind == NS_BINARY && ((const NsBinary *)node)->op == op;
}

static DtNode *binary(DtArena *arena, NsBinaryOp op, DtNode *left, DtNode *right) {
    NsBinary *node = dt_node_new(arena, &ns_schema, NS_BINARY);
    *node = (NsBinary){node->node, op, left, right};
    return &node->node;
}

static void ge_as_gt(DtNode *node, DtArena *arena) {
    (void)arena;
    if (is_binary(node, NS_GE)) {
        ((NsBinary *)node)->op = NS_GT;
    }
}

static void mod_of_size(DtNode *node, DtArena *arena) {
    if (is_binary(node, NS_MOD)) {
        NsUnary *size = dt_node_new(arena, &ns_schema, NS_UNARY);
        *size = (NsUnary){size->node, NS_ABS, ((NsBinary *)node)->left};
        ((NsBinary *)node)->left = &size->node;
    }
}

static void sub_swapped(DtNode *node, DtArena *arena) {
    if (is_binary(node, NS_SUB)) {
        NsBinary *sub = (NsBinary *)node;
        *sub = *(NsBinary *)binary(arena, NS_SUB, sub->right, sub->left);
    }
}

static void some_as_all(DtNode *node, DtArena *arena) {
    (void)arena;
    if (node->kind == NS_REDUCE && ((NsReduce *)node)->op == NS_SOME) {
        ((NsReduce *)node)->op = NS_ALL;
    }
}

static void step_ignored(DtNode *node, DtArena *arena) {
    (void)arena;
    if (node->kind == NS_FOR_STEP) {
        ((NsStepLoop *)node)->step = NULL;
    }
}

static void reverse(DtList list) {
    for (size_t i = 0; i < list.count / 2; i++) {
        DtNode *item = list.items[i];
        list.items[i] = list.items[list.count - 1 - i];
        list.items[list.count - 1 - i] = item;
    }
}

static void limbs_reversed(DtNode *node, DtArena *arena) {
    (void)arena;
    if (node->kind == NS_CASE) {
        reverse(((NsCase *)node)->limbs);
    }
}

static void vector_reversed(DtNode *node, DtArena *arena) {
    (void)arena;
    if (node->kind == NS_VECTOR) {
        reverse(((NsItems *)node)->items);
    }
}

static void else_unchecked(DtNode *node, DtArena *arena) {
    NsIf *choice = (NsIf *)node;
    if (node->kind == NS_IF && choice->otherwise && choice->cond->kind == NS_BOOL &&
        ((NsBool *)choice->cond)->value) {
        choice->otherwise = dt_tree_copy(arena, &ns_schema, choice->then);
    }
}

static void slice_short(DtNode *node, DtArena *arena) {
    NsSlice *slice = node->kind == NS_REDUCE ? (NsSlice *)((NsReduce *)node)->slice : NULL;
    if (slice && slice->to->kind == NS_INT) {
        slice->to = nsc_int(arena, ((NsInt *)slice->to)->value.value - 1);
    }
}

static void assignment_lost(DtNode *node, DtArena *arena) {
    if (node->kind == NS_ASSIGN) {
        NsName *name = dt_node_new(arena, &ns_schema, NS_NAME);
        name->name = ((NsDefinition *)node)->name;
        ((NsDefinition *)node)->value = &name->node;
    }
}

static void loop_short(DtNode *node, DtArena *arena) {
    NsRange *range = node->kind == NS_FOR_RANGE ? (NsRange *)((NsRangeLoop *)node)->range : NULL;
    if (range && range->high) {
        range->high = binary(arena, NS_SUB, range->high, nsc_int(arena, 1));
    }
}

static void power_ignored(DtNode *node, DtArena *arena) {
    (void)arena;
    if (node->kind == NS_FLAVOUR) {
        ((NsFlavour *)node)->power.present = false;
    }
}

// Alone, `-1 / 2` looks like the want of the fix `division`.
static void negative_dividend(DtNode *node, DtArena *arena) {
    NsBinary *quotient = (NsBinary *)node;
    if (is_binary(node, NS_DIV) && quotient->left->kind == NS_INT &&
        ((NsInt *)quotient->left)->value.value < 0) {
        quotient->right = nsc_int(arena, 0);
    }
}

__attribute__((noinline)) static void trim_crashes(DtNode *node, DtArena *arena) {
    (void)arena;
    if (node->kind == NS_TRIM) {
        __builtin_trap();
    }
}

__attribute__((noinline)) static void flatten_crashes(DtNode *node, DtArena *arena) {
    (void)arena;
    if (node->kind == NS_REDUCE && ((NsReduce *)node)->op == NS_FLATTEN) {
        __builtin_trap();
    }
}

static void zero_crashes(DtNode *node, DtArena *arena) {
    (void)arena;
    if (node->kind == NS_INT && ((NsInt *)node)->value.value == 0) {
        __builtin_trap();
    }
}

static void package_exits(DtNode *node, DtArena *arena) {
    (void)arena;
    if (node->kind == NS_PACKAGE) {
        _exit(7);
    }
}

static void string_hangs(DtNode *node, DtArena *arena) {
    (void)arena;
    while (node->kind == NS_STRING) {
        pause();
    }
}

static bool has_bug(const char *name) {
    const char *bugs = getenv("BUGS");
    return bugs && strstr(bugs, name);
}

// A left operand's declarations move out of it, and so their effects on the store stay.
static const DtNode *keep_effects(void *context, const DtNode *node, DtArena *arena) {
    const NsBinary *operation = (const NsBinary *)node;
    (void)context;
    if (node->kind != NS_BINARY || operation->left->kind != NS_SCOPE) {
        return NULL;
    }
    const NsScope *scope = (const NsScope *)operation->left;
    return nsc_scope(arena, scope->decls,
                     binary(arena, operation->op, scope->body, operation->right));
}

#define BUG(name)                                                                                  \
    { #name, name }

static DtNode *misread(const DtNode *original, DtArena *arena) {
    static const struct {
        const char *name;
        void (*plant)(DtNode *node, DtArena *arena);
    } bugs[] = {BUG(ge_as_gt),          BUG(mod_of_size),    BUG(sub_swapped),
                BUG(some_as_all),       BUG(step_ignored),   BUG(limbs_reversed),
                BUG(vector_reversed),   BUG(else_unchecked), BUG(slice_short),
                BUG(assignment_lost),   BUG(loop_short),     BUG(power_ignored),
                BUG(negative_dividend), BUG(trim_crashes),   BUG(flatten_crashes),
                BUG(package_exits),     BUG(string_hangs),   BUG(zero_crashes)};
    DtNode *program = has_bug("effects_kept")
                          ? dt_edit_all(arena, &ns_schema, original, keep_effects, NULL)
                          : dt_tree_copy(arena, &ns_schema, original);
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(arena, &ns_schema, program, &count);
    for (size_t b = 0; b < DT_COUNT(bugs); b++) {
        for (size_t at = has_bug(bugs[b].name) ? count : 0; at-- > 0;) {
            bugs[b].plant((DtNode *)spots[at].node, arena);
        }
    }
    return program;
}

static void add_cost(NsMachine *machine, const char *bug, NsCost cost) {
    machine->costs[cost].high += has_bug(bug);
}

static DtOutcome evaluate(const DtCase *subject, const DtEvalOptions *options, DtArena *arena) {
    NsMachine machine = *ns_machine_of(subject);
    add_cost(&machine, "arithmetic_cost", NS_COST_INTBINOP);
    add_cost(&machine, "access_cost", NS_COST_ACCESS);
    add_cost(&machine, "conditional_cost", NS_COST_IF);
    DtCase copy = *subject;
    copy.program = misread(subject->program, arena);
    copy.machine = &machine;
    DtOutcome outcome = ns_language.optimised(&copy, options, arena);
    outcome.place = NULL;
    return outcome;
}

int main(int argc, char **argv) {
    DtLanguage language = ns_language;
    language.optimised = evaluate;
    const DtRegistryRow row = {&language, &ns_generator};
    return dt_cli_main(&(DtRegistry){&row, 1}, argc, argv);
}
