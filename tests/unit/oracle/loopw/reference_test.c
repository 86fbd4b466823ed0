// Loopω's reference: the configurations that it passes through, its counts and its limits.
#include "oracle/loopw/fixes.h"
#include "oracle/loopw/loopw.h"
#include "oracle/loopw/reference/rules.h"
#include "tests/unit/check.h"

static DtCase parsed(const char *text, DtArena *arena) {
    DtCase subject = {.language = &lw_language};
    DtError error;
    CHECK_TEXT(lw_syntax.parse(text, arena, &subject, &error) ? "" : error.message, "");
    return subject;
}

static DtOutcome run_within(const char *text, DtBudget budget, DtArena *arena) {
    DtCase subject = parsed(text, arena);
    return lw_reference_evaluate(&subject, &(DtEvalOptions){.budget = budget}, arena);
}

static void check_store(DtOutcome outcome, const char *first_value) {
    CHECK_TEXT(outcome.status == DT_OK ? "" : outcome.reason, "");
    DtBuffer text = {0};
    lw_syntax.describe_value(&text, dt_member(outcome.store.items[0], "value"));
    CHECK_TEXT(dt_buffer_text(&text), first_value);
    dt_buffer_free(&text);
}

static bool wants_all(void *context, const DtNode *node) {
    (void)context;
    return node != NULL;
}

static void record(void *context, const DtStep *step) {
    dt_put_format(context, "%s | %s", step->rules, step->text);
    for (size_t i = 0; i < step->changes.count; i++) {
        dt_put_format(context, " | %s = ", dt_member(step->changes.items[i], "location").string);
        lw_syntax.describe_value(context, dt_member(step->changes.items[i], "value"));
    }
    dt_put_char(context, '\n');
}

static void check_trace(const char *text, const char *start, DtArena *arena) {
    DtCase subject = parsed(text, arena);
    DtBuffer steps = {0};
    lw_language.trace(&subject, &(DtEvalOptions){.budget = DT_DEFAULT_BUDGET},
                      &(DtTracer){wants_all, record, &steps}, arena);
    if (steps.length > strlen(start)) {
        dt_buffer_truncate(&steps, strlen(start));
    }
    CHECK_TEXT(dt_buffer_text(&steps), start);
    dt_buffer_free(&steps);
}

#define IS_ONE(mode)                                                                               \
    "input R = false; declare Y : int := 42; "                                                     \
    "procedure P(I : " mode " int; B : out bool) is begin B := I = 1; end; begin P(Y, R); end"

// The tests of the report's appendix that stop after some steps, or list them all.
static void test_appendix_configurations(DtArena *arena) {
    check_trace("input X = 2; X := X + 1", "E_Assign | null | X = 3\n", arena);
    check_trace(IS_ONE("in out"),
                "E_Decl2, E_InitVar2, E_Proc | declare Y : int := 42; begin "
                "(proc(I : in out int; B : out bool) is begin B := I = 1; end)(Y, R); end\n"
                "E_Decl2, E_InitVar2, E_Block2, E_ProcCall | declare Y : int := 42; begin "
                "declare [I : in out int = Y, B : out bool = R] begin B := I = 1; end; end\n",
                arena);
    check_trace(
        IS_ONE("in"),
        "E_Decl2, E_InitVar2, E_Proc | declare Y : int := 42; begin "
        "(proc(I : in int; B : out bool) is begin B := I = 1; end)(Y, R); end\n"
        "E_Decl2, E_InitVar2, E_Block2, E_ProcCall | declare Y : int := 42; begin "
        "declare [I : in int = Y, B : out bool = R] begin B := I = 1; end; end\n"
        "E_Decl2, E_InitVar2, E_Block2, E_Decl2, E_Aliases3, E_Alias2, E_Aliases3, E_Alias3, "
        "E_Aliases1 | declare Y : int := 42; begin "
        "declare (B : out bool = R) begin B := 42 = 1; end; end\n"
        "E_Decl2, E_InitVar2, E_Block2, E_Decl2, E_Alias3, E_Block2, E_Assign | "
        "declare Y : int := 42; begin declare (B : out bool = R) begin null; end; end | R = false\n"
        "E_Decl2, E_InitVar2, E_Block2, E_Decl2, E_Alias3, E_Block1 | "
        "declare Y : int := 42; begin declare (B : out bool = R) begin end; end\n"
        "E_Decl2, E_InitVar2, E_Block2, E_Decl2, E_Alias1 | "
        "declare Y : int := 42; begin declare begin end; end\n"
        "E_Decl2, E_InitVar2, E_Block2, E_Decl1 | declare Y : int := 42; begin null; end\n"
        "E_Decl2, E_InitVar2, E_Block1 | declare Y : int := 42; begin end\n"
        "E_Decl2, E_InitVar1 | declare begin end\n"
        "E_Decl1 | null\n",
        arena);
}

static void test_other_configurations(DtArena *arena) {
    check_trace("input X = 0; for I in 1 .. X + 1 loop X := I; end loop",
                "E_For2 | declare I : constant int := 1; begin X := I; end; "
                "for I in 2 .. 1 loop X := I; end loop\n"
                "E_Seq, E_Decl2, E_Const2, E_Block2, E_Assign | "
                "declare I : constant int := 1; begin null; end; "
                "for I in 2 .. 1 loop X := I; end loop | X = 1\n",
                arena);
    check_trace(
        "fixes corrected; declare V : int; begin null; V := V + 1; end",
        "E_Decl2, default_value, E_InitVar2, E_Block2, E_Null | "
        "declare V@1 : int := 0; begin V@1 := V@1 + 1; end\n"
        "E_Decl2, E_InitVar2, E_Block2, E_Assign | declare V@1 : int := 1; begin null; end\n",
        arena);
}

static uint64_t uses(const char *text, DtFixes fixes, LwrRule rule, DtArena *arena) {
    uint64_t counts[DT_MOST_RULES] = {0};
    DtCase subject = parsed(text, arena);
    subject.fixes = fixes;
    DtEvalOptions options = {.budget = DT_DEFAULT_BUDGET, .rule_counts = counts};
    CHECK(lw_reference_evaluate(&subject, &options, arena).status == DT_OK);
    return counts[rule];
}

#define READS_X "input X = 1; input Y = 0; declare procedure P() is begin Y := X; end; "
#define TWO_OUT                                                                                    \
    "input X = 0; input Y = 0; "                                                                   \
    "declare procedure P(A : out int; B : out int) is begin B := 2; end; "

static void test_slips_are_counted(DtArena *arena) {
    static const struct {
        LwrRule rule;
        LwFix cure;
        const char *with, *without;
    } slips[] = {
        {LWR_RULE_CAPTURE_BY_STORE, LW_FIX_LEXICAL_SCOPE, READS_X "X : int := 2; begin P(); end",
         READS_X "Z : int := 2; begin P(); Z := Z; end"},
        {LWR_RULE_CAPTURE_BY_SUBSTITUTION, LW_FIX_LEXICAL_SCOPE,
         READS_X "X : constant int := 2; begin P(); end",
         READS_X "Z : constant int := 2; begin P(); Y := Z; end"},
        {LWR_RULE_LOST_WRITE, LW_FIX_SHARED_ALIASES, TWO_OUT "begin P(X, X); end",
         TWO_OUT "begin P(X, Y); end"},
    };
    for (size_t i = 0; i < DT_COUNT(slips); i++) {
        CHECK(uses(slips[i].with, 0, slips[i].rule, arena) == 1);
        CHECK(uses(slips[i].with, (DtFixes)1 << slips[i].cure, slips[i].rule, arena) == 0);
        CHECK(uses(slips[i].without, 0, slips[i].rule, arena) == 0);
    }
    CHECK(uses(TWO_OUT "begin P(X, X); end", 0, LWR_RULE_DOUBLE_ALIAS, arena) > 0);
    CHECK(uses(TWO_OUT "begin P(X, Y); end", 0, LWR_RULE_DOUBLE_ALIAS, arena) == 0);
}

static void check_limit(const char *text, DtBudget budget, const char *why, DtArena *arena) {
    DtOutcome outcome = run_within(text, budget, arena);
    CHECK(outcome.status == DT_LIMIT);
    CHECK_TEXT(strstr(outcome.reason, why), why);
}

static void test_limits(DtArena *arena) {
    check_limit("while true loop null; end loop", (DtBudget){1000, 1 << 20},
                "the budget of steps ran out", arena);
    check_limit("input X = 2; while true loop X := X * X; end loop", DT_DEFAULT_BUDGET,
                "an integer needs more than 2^20 bits", arena);
    check_limit("declare procedure N() is begin end; V : proc() := N; begin while true loop "
                "declare C : constant proc() := V; procedure P() is begin C(); end; "
                "begin V := P; end; end loop; end",
                (DtBudget){50000000, 1 << 16}, "the budget of memory ran out", arena);
    DtBuffer text = {0};
    dt_put(&text, "declare ");
    for (int i = 0; i < 12000; i++) {
        dt_put(&text, "V : int := 0; ");
    }
    dt_put(&text, "begin null; end");
    check_limit(dt_buffer_text(&text), DT_DEFAULT_BUDGET, "the running term nests too deeply",
                arena);
    dt_buffer_free(&text);
}

// Far more is allocated than the budget holds. What survives has a cycle and a large integer.
static void test_memory_is_reclaimed(DtArena *arena) {
    const char *text = "input X = 100000000000000000000; declare V : proc(); N : int; "
                       "procedure P() is begin V := V; N := N + 1; end; "
                       "begin V := P; for I in 1 .. 3000 loop V(); end loop; X := X + N; end";
    DtBudget budget = {50000000, 1 << 16};
    check_store(run_within(dt_format(arena, "fixes corrected; %s", text), budget, arena),
                "100000000000000003000");
    check_store(run_within(dt_format(arena, "fixes default_values; %s", text), budget, arena),
                "100000000000000003000");
}

// More names than a set of them has bits, and a sequence longer than any recursion could be.
static void test_long_programs(DtArena *arena) {
    DtBuffer text = {0};
    dt_put(&text, "input X = 0; declare C0 : constant int := 0; ");
    for (int i = 1; i <= 100; i++) {
        dt_put_format(&text, "C%d : constant int := C%d + 1; ", i, i - 1);
    }
    dt_put(&text, "begin declare C99 : int := 1; begin X := C100 + C99; end; X := X + C99; end");
    check_store(run_within(dt_buffer_text(&text), DT_DEFAULT_BUDGET, arena), "200");
    dt_buffer_truncate(&text, 0);
    dt_put(&text, "input X = 0; for I in 3 .. 3 loop ");
    for (int i = 0; i < 20000; i++) {
        dt_put(&text, "X := X + I; ");
    }
    dt_put(&text, "end loop");
    check_store(run_within(dt_buffer_text(&text), DT_DEFAULT_BUDGET, arena), "60000");
    dt_buffer_free(&text);
}

static void test_reasons(DtArena *arena) {
    const char *stuck = "input B = true;\nB := B = B";
    const char *ill_typed = "input B = true;\nB := B + 1";
    CHECK_TEXT(run_within(stuck, DT_DEFAULT_BUDGET, arena).reason,
               "line 2, column 8: well typed, but stuck: = has no rule for a boolean and a boolean "
               "[stuck_equality]");
    CHECK_TEXT(run_within(ill_typed, DT_DEFAULT_BUDGET, arena).reason,
               "line 2, column 6: ill-typed: the left operand must be int, but is bool "
               "[operand_type]");
    DtCase subject = parsed(stuck, arena);
    CHECK(lw_language.is_well_typed(&subject, arena));
    subject = parsed(ill_typed, arena);
    CHECK(!lw_language.is_well_typed(&subject, arena));
}

int main(void) {
    DtArena arena = {0};
    test_appendix_configurations(&arena);
    test_other_configurations(&arena);
    test_slips_are_counted(&arena);
    test_limits(&arena);
    test_memory_is_reclaimed(&arena);
    test_long_programs(&arena);
    test_reasons(&arena);
    dt_arena_free(&arena);
    return 0;
}
