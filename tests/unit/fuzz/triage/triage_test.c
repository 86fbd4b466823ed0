// Triage, on a fake implementation that has one dialect and gets `mod` wrong in chosen ways.
#include "fuzz/implementation/evaluators.h"
#include "fuzz/triage/reduce.h"
#include "fuzz/triage/triage.h"
#include "gen/registry.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"
#include "reports/model/signature.h"
#include "tests/unit/check.h"

typedef struct {
    bool on_negative, on_seven; // divisors for which the result is one too many
    bool on_everything;
    DtFixes dialect;
    size_t in_other_dialects; // cases that it was sent
} Bugs;

static DtCase parsed(const char *text, DtArena *arena) {
    DtCase subject = {.language = dt_registry.rows->language};
    DtError error;
    CHECK(subject.language->syntax->parse(text, arena, &subject, &error));
    subject.fixes = dt_all_fixes(subject.language);
    return subject;
}

static bool is_struck(const Bugs *bugs, const DtCase *subject, DtArena *arena) {
    const DtCause negative = {
        .node = "binary", .op = "mod", .conditions = {{"binary", "right", "", "negative"}}};
    const DtCause seven = {
        .node = "binary", .op = "mod", .conditions = {{"binary", "right", "", "7"}}};
    DtFacts facts = dt_facts_of(dt_registry.rows, subject, NULL, arena);
    return (bugs->on_negative && dt_meets_trigger(&facts, &negative, NULL)) ||
           (bugs->on_seven && dt_meets_trigger(&facts, &seven, NULL));
}

static void answer(const DtImplementation *self, const DtCase *cases, size_t count,
                   const DtEvalOptions *options, DtOutcome *outcomes, DtArena *arena) {
    CHECK(count == 1);
    Bugs *bugs = self->state;
    DtCase subject = *cases;
    bugs->in_other_dialects += subject.fixes != bugs->dialect;
    subject.fixes = bugs->dialect;
    *outcomes = bugs->on_everything ? (DtOutcome){.status = DT_ERROR}
                                    : dt_run(&dt_reference, &subject, options, arena);
    if (outcomes->status == DT_OK && is_struck(bugs, &subject, arena)) {
        outcomes->value = dt_with_member(arena, outcomes->value, "value", dt_number(12345));
    }
}

typedef struct {
    Bugs bugs;
    DtImplementation fake;
    DtKnownCauses known;
    DtTriageMemory memory;
    DtTriage triage;
    DtArena arena;
} Rig;

static void set_up(Rig *rig, Bugs bugs) {
    static const DtImplementationMethods methods = {.run = answer};
    *rig = (Rig){.bugs = bugs, .fake = {.can.batch = 1, .methods = &methods, .state = &rig->bugs}};
    rig->bugs.dialect = dt_all_fixes(dt_registry.rows->language);
    rig->triage = (DtTriage){{.judge = {dt_registry.rows, DT_DIFFERENTIAL, &rig->fake,
                                        DT_CAMPAIGN_BUDGET, .answer = NULL}},
                             &rig->known,
                             &rig->memory};
}

static void tear_down(Rig *rig) {
    CHECK(rig->bugs.in_other_dialects == 0);
    dt_known_causes_free(&rig->known);
    dt_arena_free(&rig->arena);
}

static DtDiagnosis diagnosed(Rig *rig, const char *text) {
    DtCase subject = parsed(text, &rig->arena);
    DtJudgement judgement = dt_trial(&rig->triage.runner, &subject, &rig->arena);
    CHECK(judgement.verdict == DT_DISAGREE);
    DtDiagnosis diagnosis;
    DtDiagnosisOptions options = {&rig->memory.deviations, &rig->known, DT_USUAL_ATTEMPTS};
    CHECK(dt_diagnose(&rig->triage.runner, options, &subject, &judgement.evidence, &diagnosis,
                      &rig->arena));
    dt_check_diagnosis(&rig->triage.runner, &rig->known, &diagnosis, &rig->arena);
    return diagnosis;
}

static DtKnownCause *filed(Rig *rig, const char *text) {
    DtDiagnosis diagnosis = diagnosed(rig, text);
    DtKnownCause item = dt_place_cause(&rig->triage, &diagnosis, &rig->arena);
    item.example = dt_json_text(&rig->arena,
                                dt_case_to_data(&diagnosis.reduced, DT_WITH_PROGRAM, &rig->arena));
    return dt_know_cause(&rig->known, item);
}

static DtRecognition recognised(Rig *rig, const char *text) {
    DtCase subject = parsed(text, &rig->arena);
    DtJudgement judgement = dt_trial(&rig->triage.runner, &subject, &rig->arena);
    CHECK(judgement.verdict == DT_DISAGREE);
    return dt_recognise(&rig->triage, &subject, &judgement.evidence, &rig->arena);
}

static void test_a_trigger_is_learnt_and_checked(Rig *rig) {
    set_up(rig, (Bugs){.on_negative = true});
    DtDiagnosis diagnosis =
        diagnosed(rig, "let a = 20; let b = a * 2; if a > 3 then b mod -6 else 0 end if");
    CHECK_TEXT(dt_signature(&diagnosis.cause, &rig->arena), "binary mod, when right is negative");
    const DtTriggerCheck *check = &diagnosis.check;
    CHECK(check->meeting >= 20 && check->meeting_failed == check->meeting);
    CHECK(check->others >= 20 && check->others_failed == 0);
    CHECK(check->twin &&
          dt_trial(&rig->triage.runner, check->twin, &rig->arena).verdict == DT_AGREE);
    tear_down(rig);
}

static void test_two_bugs_in_one_construct_stay_apart(Rig *rig) {
    set_up(rig, (Bugs){.on_negative = true, .on_seven = true});
    const DtKnownCause *negative = filed(rig, "9 mod -4");
    DtRecognition again = recognised(rig, "let a = 5; 1 + a mod -2");
    CHECK(again.cause == negative && again.basis == DT_RECOGNISED);
    CHECK(!recognised(rig, "(5 mod -2) + (9 mod 7)").cause);
    const DtKnownCause *seven = filed(rig, "let a = 9; a mod 7");
    CHECK_TEXT(dt_signature(&seven->cause, &rig->arena), "binary mod, when right is 7");
    CHECK_TEXT(seven->filed_as, seven->key);
    tear_down(rig);
}

static void test_a_mended_bug_recognises_nothing(Rig *rig) {
    set_up(rig, (Bugs){.on_negative = true});
    DtKnownCause *old = filed(rig, "9 mod -4");
    old->cause.conditions[0] = (DtFact){0}; // as if it had been learnt too widely
    old->state = DT_KNOWN;
    old->is_shown = false;
    rig->bugs.on_negative = false;
    rig->bugs.on_seven = true;
    CHECK(!recognised(rig, "9 mod 7").suspect);
    CHECK(strcmp(filed(rig, "9 mod 7")->filed_as, old->key) != 0);
    CHECK(dt_is_failing(&rig->known));
    tear_down(rig);
}

static void test_a_broken_build_is_no_fix_and_no_construct(Rig *rig) {
    set_up(rig, (Bugs){.on_everything = true});
    DtDiagnosis diagnosis = diagnosed(rig, "let a = 7; a / 2");
    CHECK_TEXT(dt_signature(&diagnosis.cause, &rig->arena), "rejects every program");
    tear_down(rig);
}

int main(void) {
    Rig rig;
    test_a_trigger_is_learnt_and_checked(&rig);
    test_two_bugs_in_one_construct_stay_apart(&rig);
    test_a_mended_bug_recognises_nothing(&rig);
    test_a_broken_build_is_no_fix_and_no_construct(&rig);
    return 0;
}
