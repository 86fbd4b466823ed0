#include "fuzz/campaign/plan.h"
#include "fuzz/implementation/evaluators.h"
#include "fuzz/judge/judge.h"
#include "gen/newspeak/newspeak.h"
#include "oracle/core/case/case_json.h"
#include "oracle/newspeak/newspeak.h"
#include "tests/unit/check.h"

static const DtRegistryRow row = {&ns_language, &ns_generator};

// Programs that a careless rewrite would change, and that the generator hardly makes.
static void test_traps(DtArena *arena) {
    static const struct {
        const char *text;
        DtStatus status;
    } rows[] = {
        {"let new1 = 1; let new_1 = 2; let new_x1 = 3; (0 + 0) + new1 + new_1 + new_x1", DT_OK},
        {"let x = 1; let renamed_x = 2; x - renamed_x", DT_OK},
        {"(1 {`%`, m}) * (2 {`0_%`, renamed_m, `<`, `=`}) with {`%`, <phi>, m, `<`}", DT_OK},
        {"fixes corrected; input name = 1 {name}; import name: union(byte 1 {name}); name", DT_OK},
        {"fixes corrected; assert (1 as byte 0..1) {a} is union(0..(0 + 1) {a}, 0..(0 + 1) {a})",
         DT_OK},
        {"fixes corrected; assert (1 as byte 0..1) {a} is union(0..max(0, 1) {a}, 0..max(1, 0) "
         "{a})",
         DT_ERROR},
        {"guard where 1 is 2 then 3 else 4 end guard", DT_OK},
        {"skip; max((skip; 1), sum([2]))", DT_OK},
        {"let a = 1; package b is let a = 2; let b = 3 in a + b end package", DT_OK},
    };
    DtImplementation candidate = dt_optimised_flipped(&ns_language, 0, arena);
    DtJudge judge = {.row = &row,
                     .oracles = DT_DIFFERENTIAL | DT_METAMORPHIC,
                     .candidate = &candidate,
                     .budget = DT_CAMPAIGN_BUDGET};
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        DtCase subject = {.language = &ns_language};
        DtError error;
        CHECK(ns_syntax.parse(rows[i].text, arena, &subject, &error));
        DtJudgement judgement = dt_judge(&judge, &subject, arena);
        CHECK(judgement.verdict == DT_AGREE && judgement.status == rows[i].status);
    }
}

// Another implementation gets the rewritten case as JSON and as text.
static void check_travels(const DtCase *subject, DtArena *arena) {
    const unsigned forms[] = {DT_WITH_PROGRAM, DT_WITH_TEXT};
    for (size_t i = 0; i < DT_COUNT(forms); i++) {
        DtBuffer json = {0};
        DtCase read;
        DtError error;
        dt_put_case(&json, subject, forms[i], arena);
        CHECK(dt_case_parse(&(DtRegistry){&row, 1}, json.bytes, json.length, arena, &read, &error));
        CHECK(dt_tree_equal(ns_language.schema, read.program, subject->program));
        dt_buffer_free(&json);
    }
}

static void test_each_rewrite_makes_valid_cases(const DtRewrite *rewrite, DtArena *arena) {
    unsigned changed = 0;
    for (uint64_t i = 0; i < 60; i++) {
        DtCase original =
            dt_generate_numbered(&row, &(DtGenOptions){.random_fixes = true}, 1, i, arena);
        DtCase subject = original;
        subject.program = dt_tree_copy(arena, ns_language.schema, original.program);
        if (rewrite->apply(&subject, arena)) {
            changed += !dt_tree_equal(ns_language.schema, original.program, subject.program);
            check_travels(&subject, arena);
        }
        dt_arena_reset(arena);
    }
    CHECK(changed >= 3);
}

int main(void) {
    DtArena arena = {0};
    test_traps(&arena);
    for (const DtRewrite *rewrite = ns_generator.rewrites; rewrite->name; rewrite++) {
        test_each_rewrite_makes_valid_cases(rewrite, &arena);
    }
    dt_arena_free(&arena);
    return 0;
}
