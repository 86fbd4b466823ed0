// MiniMaple's reference: its limits, its reasons, its trace, and that the vectors use every rule.
#include "oracle/core/case/case_json.h"
#include "oracle/minimaple/minimaple.h"
#include "oracle/minimaple/reference/rules.h"
#include "tests/unit/check.h"

#include <glob.h>

static const DtBudget SMALL_BUDGET = {.steps = 300000, .bytes = 64 << 20};

static DtCase parsed(const char *text, DtArena *arena) {
    DtCase subject = {.language = &mm_language};
    DtError error;
    CHECK_TEXT(mm_syntax.parse(text, arena, &subject, &error) ? "" : error.message, "");
    return subject;
}

// `expected` is the value, or else a part of the reason.
static void check_within(DtBudget budget, const char *text, DtStatus status, const char *expected) {
    DtArena arena = {0};
    DtCase subject = parsed(text, &arena);
    DtOutcome outcome = mm_reference_evaluate(&subject, &(DtEvalOptions){.budget = budget}, &arena);
    if (outcome.status == DT_OK) {
        CHECK_TEXT(dt_member(outcome.value, "value").string, expected);
    } else {
        CHECK_TEXT(strstr(outcome.reason, expected) ? expected : outcome.reason, expected);
    }
    CHECK(outcome.status == status);
    dt_arena_free(&arena);
}

static void check_value(const char *text, const char *value) {
    check_within(DT_DEFAULT_BUDGET, text, DT_OK, value);
}

static void check_limit(const char *text, const char *reason) {
    check_within(DT_DEFAULT_BUDGET, text, DT_LIMIT, reason);
}

static void test_steps_and_memory(void) {
    const char *const endless[] = {
        "do end do;",
        "try do end do catch: 1 finally 2 end try;",
        "seq(NULL, i = 1 .. 10^12);",
        "s := 1; do s := s, s end do;",
        "L := []; to 100 do L := [L, L] end do; 0;",
        "L, K := [], []; to 100 do L := [L, L]; K := [K, K] end do; evalb(L = K);",
        "f := proc() local a, b; a := 'b'; b := 'a'; a() end proc; f();",
    };
    for (size_t i = 0; i < DT_COUNT(endless); i++) {
        check_within(SMALL_BUDGET, endless[i], DT_LIMIT, "the budget of steps ran out");
    }
    DtBudget little_memory = {.steps = UINT64_MAX, .bytes = 1 << 20};
    check_within(little_memory, "L := []; do L := [L] end do;", DT_LIMIT, "memory");
    check_within(little_memory, "seq(i, i = 1 .. 10^12);", DT_LIMIT, "memory");
    check_within(little_memory, "L := []; to 100 do L := [L, L] end do;", DT_LIMIT, "memory");
}

static void test_number_sizes(void) {
    check_value("irem(2^1048575, 7);", "1");
    check_limit("irem(2^1048576, 7);", "2^20 bits");
    check_limit("3^(10^30);", "2^20 bits");
    check_limit("x := 1/3; do x := x * x end do;", "2^20 bits");
    check_value("1e10000, 1e-10000;", "0.1e10001, 0.1e-9999");
    check_limit("1e10000 * 1e1;", "exponent");
    check_limit("0.1^(10^30);", "exponent");
}

static void test_depth(void) {
    check_value("f := proc(n) if n = 0 then 0 else n + f(n - 1) end if end proc; f(1000);",
                "500500");
    const char *const bottomless[] = {
        "f := proc() f() end proc; f();",
        "f := proc() try for i to 1 do [seq(f(), j = 1 .. 1)] end do finally 0 end try end proc; "
        "f();",
        "a := 'b'; b := 'a'; a;",
        "r := Record(a); r:-a := r;",
        "`type/t` := t; type(1, t);",
        "L := []; to 30000 do L := [L] end do;",
        "proc() local L, K; L, K := [], []; to 30000 do L, K := [L], [K] end do; {L, K} end "
        "proc();",
        "proc() local L; L := x; to 30000 do L := [L] end do; subs(x = 1, L) end proc();",
    };
    for (size_t i = 0; i < DT_COUNT(bottomless); i++) {
        check_limit(bottomless[i], "nest too deeply");
    }
}

static void test_reasons(void) {
    check_within(SMALL_BUDGET, "x := 1;\ny := [2, ifactor(x)];", DT_ERROR,
                 "line 2, column 10: `ifactor` is not a procedure of this program");
    check_within(SMALL_BUDGET, "1;\nx + x;", DT_ERROR, "line 2, column ");
}

static bool wants_all(void *context, const DtNode *node) {
    (void)context;
    return node != NULL;
}

static void record(void *context, const DtStep *step) {
    dt_put_format(context, "%u %s:", step->depth, step->rules);
    if (step->value.kind != DT_ABSENT) {
        dt_put_format(context, " %s", step->value.items[0].string);
    }
    for (size_t i = 0; i < step->changes.count; i++) {
        DtData entry = step->changes.items[i];
        dt_put_format(context, " %s=%s", dt_member(entry, "location").string,
                      dt_member(entry, "value").items[0].string);
    }
    dt_put_char(context, '\n');
}

static void check_trace(const char *text, const char *expected) {
    DtArena arena = {0};
    DtCase subject = parsed(text, &arena);
    DtBuffer steps = {0};
    mm_language.trace(&subject, &(DtEvalOptions){.budget = SMALL_BUDGET},
                      &(DtTracer){wants_all, record, &steps}, &arena);
    CHECK_TEXT(dt_buffer_text(&steps), expected);
    dt_buffer_free(&steps);
    dt_arena_free(&arena);
}

static void test_trace(void) {
    check_trace("try error \"e\" catch: x := 1 end try;",
                "3 string: \"e\"\n2 error: e\n3 integer: 1\n2 assign: x=1\n1 try, catch: x=1\n"
                "0 program: x=1\n");
    check_trace("r := Record(a); r:-a := r;",
                "2 record: Record(a)\n1 assign: r=Record(a)\n2 read_global: Record(a)\n"
                "2 read_global: Record(a)\n1 member, assign:\n0 program: r=...\n");
}

static void run_vectors(const char *path, const DtEvalOptions *options) {
    const DtRegistry registry = {&(DtRegistryRow){&mm_language, NULL}, 1};
    FILE *file = fopen(path, "r");
    CHECK(file);
    char line[4096];
    DtArena arena = {0};
    while (fgets(line, sizeof line, file)) {
        DtCase subject;
        DtError error;
        CHECK(dt_case_parse(&registry, line, strlen(line), &arena, &subject, &error));
        mm_reference_evaluate(&subject, options, &arena);
        dt_arena_reset(&arena);
    }
    dt_arena_free(&arena);
    fclose(file);
}

static void test_vectors_use_every_rule(void) {
    uint64_t counts[MMR_RULE_COUNT] = {0};
    glob_t paths;
    CHECK(glob("corpus/minimaple/vectors/*.jsonl", 0, NULL, &paths) == 0);
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        run_vectors(paths.gl_pathv[i],
                    &(DtEvalOptions){.budget = DT_DEFAULT_BUDGET, .rule_counts = counts});
    }
    globfree(&paths);
    for (size_t rule = 0; rule < MMR_RULE_COUNT; rule++) {
        CHECK_TEXT(counts[rule] ? "used" : mmr_rules[rule].name, "used");
    }
}

int main(void) {
    test_steps_and_memory();
    test_number_sizes();
    test_depth();
    test_reasons();
    test_trace();
    test_vectors_use_every_rule();
}
