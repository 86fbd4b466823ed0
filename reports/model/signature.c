#include "reports/model/signature.h"

const char *dt_stage_phrase(DtStage stage) {
    static const char *const phrases[DT_STAGES] = {
        [DT_STAGE_GENERATOR] = "the generator",
        [DT_STAGE_REFERENCE] = "the reference",
        [DT_STAGE_CANDIDATE] = "the candidate",
        [DT_STAGE_REWRITTEN] = "the candidate, on a rewritten program",
        [DT_STAGE_COMPARISON] = "the comparison",
        [DT_STAGE_REPORT] = "writing a finding",
        [DT_STAGE_EXTERNAL] = "the implementation",
        [DT_STAGE_FUZZ_TARGET] = "the fuzz target alone",
    };
    return stage < DT_STAGES && phrases[stage] ? phrases[stage] : "the worker";
}

static const char *const protocol_phrases[DT_PROTOCOL_ERRORS] = {
    [DT_NO_ANSWER] = "the implementation gave no answer",
    [DT_NO_OUTPUT] = "the implementation printed nothing",
    [DT_OUTPUT_CLOSED] = "the implementation closed its standard output",
    [DT_INPUT_UNREAD] = "the implementation does not read its input",
    [DT_HALF_A_LINE] = "half a line",
    [DT_ANSWER_TOO_LONG] = "an answer of more than 32 MB",
    [DT_NOT_JSON] = "an answer that is not JSON",
    [DT_NOT_AN_OUTCOME] = "an answer that is not an outcome",
    [DT_CALLED_INVALID] = "a valid case was called invalid",
    [DT_PART_MISSING] = "an ok answer without",
    [DT_WRONG_ID] = "an answer with the wrong id",
    [DT_SECOND_ANSWER] = "a second answer with the id of the case before",
};

// Nothing if the text is NULL.
static void put_between(DtBuffer *out, const char *before, const char *text, const char *after) {
    if (text) {
        dt_put_format(out, "%s%s%s", before, text, after);
    }
}

// NULL if nothing is known of it.
static const char *site_of(const DtCause *cause, DtArena *arena) {
    DtBuffer text = {0};
    put_between(&text, "", cause->site ? cause->site : cause->fault, "");
    put_between(&text, text.length ? ": " : "", cause->message, "");
    put_between(&text, text.length ? " at " : "", cause->frames, "");
    return text.length ? dt_keep_text(arena, &text) : NULL;
}

static void put_failure(DtBuffer *out, const DtCause *cause, const char *site) {
    const char *stage = dt_stage_phrase(cause->stage);
    if (cause->protocol_error) {
        dt_put(out, protocol_phrases[cause->protocol_error]);
        put_between(out, " ", cause->part, "");
    } else if (cause->kind == DT_HANG) {
        dt_put_format(out, "stuck in %s", stage);
    } else if (cause->stage == DT_STAGE_FUZZ_TARGET) {
        const char *what = cause->kind == DT_CRASH ? "a crash" : "a divergence";
        dt_put_format(out, "%s in %s", site ? site : what, stage);
    } else if (cause->stage == DT_STAGE_EXTERNAL) {
        put_between(out, "the implementation ended with ", cause->ending,
                    cause->between_cases ? " between cases" : "");
        put_between(out, ", ", site, "");
    } else {
        put_between(out, "", cause->ending, site ? " at " : "");
        put_between(out, "", site, ",");
        dt_put_format(out, " in %s", stage);
    }
}

static void put_culprit(DtBuffer *out, const DtCause *cause) {
    enum { MOST_NAMED_OPERATORS = 3 };
    bool is_cost = cause->several_ops && cause->op;
    dt_put_format(out, "%s%s", is_cost ? "time of " : "", cause->node);
    const char *op = cause->op ? cause->op : "";
    for (int named = 0; *op && named < MOST_NAMED_OPERATORS; named++) {
        int length = (int)strcspn(op, ",");
        dt_put_format(out, "%s%.*s", named ? ", " : " ", length, op);
        op += length + (op[length] == ',');
    }
    dt_put(out, is_cost || *op ? " and others" : "");
    put_between(out, " with ", cause->child, "");
    dt_put(out, cause->several_ops && !is_cost ? ", several operators" : "");
}

static void put_condition(DtBuffer *out, const DtCause *cause, DtFact fact) {
    if (!*fact.node && strcmp(fact.field, "rule") == 0) {
        dt_put_format(out, "rule %s applies", fact.property);
        return;
    }
    bool is_culprit = cause->node && strcmp(fact.node, cause->node) == 0 && *fact.field;
    const char *words[] = {is_culprit ? "" : fact.node, fact.field, fact.member};
    const char *joint = "";
    for (size_t i = 0; i < DT_COUNT(words); i++) {
        dt_put_format(out, "%s%s", *words[i] ? joint : "", words[i]);
        joint = *words[i] ? "'s " : joint;
    }
    dt_put_format(out, " is %s", fact.property);
}

void dt_put_trigger(DtBuffer *out, const DtCause *cause) {
    if (cause->node) {
        put_culprit(out, cause);
    } else {
        dt_put(out, cause->conditions[0].node ? "any program" : "every program");
    }
    for (size_t i = 0; i < DT_MOST_CONDITIONS && cause->conditions[i].node; i++) {
        dt_put(out, i ? " and " : ", when ");
        put_condition(out, cause, cause->conditions[i]);
    }
}

// What goes before a trigger.
static const char *verb_of(const DtCause *cause) {
    if (cause->kind == DT_GAVE_UP) {
        return "limit on ";
    }
    if (cause->actual) {
        return strcmp(cause->actual, "ok") == 0 ? "accepts " : "rejects ";
    }
    return dt_is_of_time(cause) ? "time of " : "";
}

const char *dt_signature(const DtCause *cause, DtArena *arena) {
    DtBuffer text = {0};
    dt_put(&text, cause->flaky ? "flaky: " : cause->unclassified ? "not classified: " : "");
    if (cause->legacy) {
        dt_put(&text, cause->legacy);
    } else if (cause->fixes) {
        put_between(&text, strchr(cause->fixes, ',') ? "fixes " : "fix ", cause->fixes, "");
    } else if (cause->stage) {
        put_failure(&text, cause, site_of(cause, arena));
        dt_put(&text, cause->node || cause->has_trigger ? ", on " : "");
    } else if (cause->has_trigger) {
        dt_put(&text, verb_of(cause));
    } else if (!cause->node) {
        put_between(&text, "", cause->violation, "");
        put_between(&text, "", cause->actual, " instead of ");
        put_between(&text, "", cause->expected, "");
        put_between(&text, "", cause->part, " differs");
        put_between(&text, " (", cause->rule, ")");
    }
    if (cause->node || cause->has_trigger) {
        dt_put_trigger(&text, cause);
        put_between(&text, " (", cause->rule, ")");
    }
    dt_put(&text, cause->needs_batch ? ", only on several cases together" : "");
    put_between(&text, " after ", cause->rewrite, "");
    put_between(&text, ", bug ", cause->repeat, "");
    dt_put(&text, cause->candidate_only ? ", in the candidate alone" : "");
    return dt_keep_text(arena, &text);
}
