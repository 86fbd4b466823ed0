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

static void put_failure(DtBuffer *out, const DtCause *cause) {
    const char *stage = dt_stage_phrase(cause->stage);
    if (cause->protocol_error) {
        dt_put(out, protocol_phrases[cause->protocol_error]);
        put_between(out, " ", cause->part, "");
    } else if (cause->kind == DT_HANG) {
        dt_put_format(out, "stuck in %s", stage);
    } else if (cause->stage == DT_STAGE_FUZZ_TARGET) {
        const char *what = cause->kind == DT_CRASH ? "a crash" : "a divergence";
        dt_put_format(out, "%s in %s", cause->site ? cause->site : what, stage);
    } else if (cause->stage == DT_STAGE_EXTERNAL) {
        put_between(out, "the implementation ended with ", cause->ending,
                    cause->between_cases ? " between cases" : "");
        put_between(out, ", ", cause->site, "");
    } else {
        put_between(out, "", cause->ending, cause->site ? " at " : "");
        put_between(out, "", cause->site, ",");
        dt_put_format(out, " in %s", stage);
    }
}

static void put_culprit(DtBuffer *out, const DtCause *cause) {
    bool is_cost = cause->several_ops && cause->op;
    dt_put_format(out, "%s%s", is_cost ? "time of " : "", cause->node);
    put_between(out, " ", cause->op, is_cost ? " and others" : "");
    put_between(out, " with ", cause->child, "");
    dt_put(out, cause->several_ops && !is_cost ? ", several operators" : "");
}

const char *dt_signature(const DtCause *cause, DtArena *arena) {
    DtBuffer text = {0};
    dt_put(&text, cause->flaky ? "flaky: " : cause->unclassified ? "not classified: " : "");
    if (cause->legacy) {
        dt_put(&text, cause->legacy);
    } else if (cause->fixes) {
        put_between(&text, strchr(cause->fixes, ',') ? "fixes " : "fix ", cause->fixes, "");
    } else if (cause->stage) {
        put_failure(&text, cause);
        dt_put(&text, cause->node ? ", on " : "");
    } else if (!cause->node) {
        put_between(&text, "", cause->violation, "");
        put_between(&text, "", cause->actual, " instead of ");
        put_between(&text, "", cause->expected, "");
        put_between(&text, "", cause->part, " differs");
        put_between(&text, " (", cause->rule, ")");
    }
    if (cause->node) {
        put_culprit(&text, cause);
    }
    put_between(&text, " after ", cause->rewrite, "");
    dt_put(&text, cause->candidate_only ? ", in the candidate alone" : "");
    return dt_keep_text(arena, &text);
}
