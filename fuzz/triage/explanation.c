#include "fuzz/triage/explanation.h"

#include "fuzz/triage/construct.h"
#include "fuzz/triage/culprit.h"
#include "reports/model/signature.h"

void dt_put_fix_explanation(DtBuffer *out, const DtCase *subject, DtFixes inverted) {
    const DtFix *fixes = subject->language->fixes;
    const char *joint = "behaves as if";
    for (DtFixes rest = inverted; rest; rest &= rest - 1, joint = " and") {
        dt_put_format(out, "%s %s were %s", joint, fixes[__builtin_ctzll(rest)].name,
                      subject->fixes & dt_first_fix(rest) ? "off" : "on");
    }
    for (DtFixes rest = inverted; rest; rest &= rest - 1) {
        const DtFix *fix = &fixes[__builtin_ctzll(rest)];
        dt_put_format(out, "\n%s off: %s\n%s on:  %s", fix->name, fix->off, fix->name, fix->on);
    }
}

static const char *verb_for(const DtEvidence *evidence) {
    if (evidence->kind == DT_DIVERGENCE) {
        return evidence->rewrite ? "the rewrite changes the outcome" : "the results first differ";
    }
    return evidence->kind == DT_UNSOUND   ? "a value first leaves its type"
           : evidence->kind == DT_GAVE_UP ? "it gives up"
                                          : "it fails";
}

void dt_put_located(DtBuffer *out, const DtCase *subject, const DtNode *node) {
    dt_put(out, "at ");
    dt_put_place(out, subject->language->schema, subject->program, node);
    dt_put(out, ": ");
    size_t start = out->length;
    subject->language->syntax->print(out, node);
    size_t line = start + strcspn(dt_buffer_text(out) + start, "\n");
    if (line < out->length) {
        dt_buffer_truncate(out, line);
        dt_put(out, " ...");
    }
}

static void put_culprit(DtBuffer *out, const DtTrialRunner *runner, const DtDiagnosis *diagnosis,
                        DtArena *arena) {
    const DtCase *reduced = &diagnosis->reduced;
    const DtSchema *schema = reduced->language->schema;
    const DtEvidence *evidence = &diagnosis->evidence;
    const char *rules = evidence->stage == DT_STAGE_REFERENCE
                            ? ""
                            : dt_rules_at(runner, reduced, diagnosis->culprit, arena);
    if (!*rules && evidence->reference && evidence->reference->rule) {
        rules = evidence->reference->rule;
    }
    dt_put_format(out, "%s at %s", verb_for(evidence),
                  dt_node_name(schema, diagnosis->culprit, arena));
    if (*rules) {
        dt_put_format(out, " (rule %s)", rules);
    }
    dt_put_format(out, ": %s\n", dt_detail(evidence, arena));
    dt_put_located(out, reduced, diagnosis->culprit);
}

// No rule applies, so the rules that ran before say nothing.
static void put_stuck(DtBuffer *out, const DtDiagnosis *diagnosis, DtArena *arena) {
    const DtSchema *schema = diagnosis->reduced.language->schema;
    const DtEvidence *evidence = &diagnosis->evidence;
    const char *reason = dt_why_stuck(evidence);
    dt_put_format(out, "%s at %s", evidence->violation.what,
                  dt_node_name(schema, diagnosis->culprit, arena));
    if (evidence->reference->rule) {
        dt_put_format(out, " (rule %s)", evidence->reference->rule);
    }
    dt_put_format(out, "%s%s\n", reason ? ": " : "", reason ? reason : "");
    dt_put_located(out, &diagnosis->reduced, diagnosis->culprit);
}

// A trigger that fresh variants do not bear out is said to be no more than a description.
static void put_trigger(DtBuffer *out, const DtDiagnosis *diagnosis) {
    const DtTriggerCheck *check = &diagnosis->check;
    bool is_borne_out = check->meeting > 0 && 4 * check->meeting_failed >= 3 * check->meeting;
    dt_put(out, is_borne_out ? "\ntrigger: " : "\nthe exact trigger is unknown; it is within: ");
    dt_put_trigger(out, &diagnosis->cause);
    if (check->meeting) {
        dt_put_format(out, "; %u of %u such programs fail", check->meeting_failed, check->meeting);
    }
    if (check->meeting && check->others) {
        dt_put_format(out, ", and %u of %u others", check->others_failed, check->others);
    }
}

// No construct is to blame.
static void put_observation(DtBuffer *out, const DtDiagnosis *diagnosis, DtArena *arena) {
    const DtCase *reduced = &diagnosis->reduced;
    dt_put(out, diagnosis->cause.conditions[0].node
                    ? dt_format(arena,
                                "every large program that was tried fails alike, and this one "
                                "stops failing below %zu nodes",
                                dt_tree_size(reduced->language->schema, reduced->program))
                    : "every program that was tried fails alike");
    dt_put_format(out, ": %s", dt_detail(&diagnosis->evidence, arena));
}

const char *dt_explanation(const DtTrialRunner *runner, const DtDiagnosis *diagnosis,
                           DtArena *arena) {
    DtBuffer text = {0};
    if (diagnosis->fixes) {
        dt_put_fix_explanation(&text, &diagnosis->reduced, diagnosis->fixes);
    } else if (dt_is_stuck(&diagnosis->evidence)) {
        put_stuck(&text, diagnosis, arena);
    } else if (diagnosis->cause.has_trigger && !diagnosis->cause.node) {
        put_observation(&text, diagnosis, arena);
    } else if (!diagnosis->culprit) {
        dt_put(&text, "triage was stopped before it found the cause");
    } else {
        put_culprit(&text, runner, diagnosis, arena);
    }
    if (diagnosis->cause.has_trigger && diagnosis->cause.node) {
        put_trigger(&text, diagnosis);
    }
    return dt_keep_text(arena, &text);
}
