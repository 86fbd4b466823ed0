#include "fuzz/judge/evidence.h"

#include "fuzz/implementation/stack_trace.h"
#include "oracle/core/case/names.h"
#include "oracle/core/json/json.h"
#include "oracle/core/syntax/lexicon.h"
#include "reports/model/signature.h"
#include "reports/model/wording.h"

#include <sys/wait.h>

enum { MOST_QUOTED_BYTES = 160 };

static const char *ending(int wait_status, DtArena *arena) {
    if (!WIFSIGNALED(wait_status)) {
        return dt_format(arena, "exit status %d", WEXITSTATUS(wait_status));
    }
    const char *name = sigabbrev_np(WTERMSIG(wait_status));
    return name ? dt_format(arena, "SIG%s", name)
                : dt_format(arena, "signal %d", WTERMSIG(wait_status));
}

static DtCause symptom_of_failure(const DtEvidence *evidence, DtArena *arena) {
    DtCause cause = {.kind = evidence->kind, .stage = evidence->stage};
    if (evidence->kind == DT_CRASH) {
        cause.site = dt_crash_site(evidence->output, arena);
        bool names_fault = cause.site && strchr(cause.site, ' '); // and is not a bare frame
        cause.ending = names_fault ? NULL : ending(evidence->wait_status, arena);
    }
    return cause;
}

DtCause dt_symptom(const DtEvidence *evidence, DtArena *arena) {
    if (evidence->fault) {
        return evidence->fault->cause;
    }
    if (evidence->kind != DT_DIVERGENCE && evidence->kind != DT_UNSOUND) {
        return symptom_of_failure(evidence, arena);
    }
    const DtOutcome *reference = evidence->reference;
    DtCause cause = {.kind = evidence->kind,
                     .rewrite = evidence->rewrite,
                     .rule = reference->status == DT_ERROR ? reference->rule : NULL};
    if (evidence->kind == DT_UNSOUND) {
        cause.violation = evidence->violation.what;
        cause.candidate_only = evidence->reference_is_sound;
    } else if (evidence->difference.part == DT_PART_STATUS) {
        cause.expected = dt_status_name(reference->status);
        cause.actual = dt_status_name(evidence->candidate->status);
    } else {
        cause.part = dt_part_names[evidence->difference.part];
    }
    return cause;
}

static const char *quote(DtData data, DtArena *arena) {
    if (data.kind == DT_ABSENT) {
        return "nothing";
    }
    DtBuffer json = {0};
    dt_put_json(&json, data);
    size_t length = json.length < MOST_QUOTED_BYTES ? json.length : MOST_QUOTED_BYTES;
    while ((json.bytes[length] & 0xC0) == 0x80) {
        length--;
    }
    const char *text =
        dt_format(arena, "%.*s%s", (int)length, json.bytes, length < json.length ? "..." : "");
    dt_buffer_free(&json);
    return text;
}

bool dt_is_stuck(const DtEvidence *evidence) {
    return evidence->kind == DT_UNSOUND && !evidence->violation.path;
}

const char *dt_why_stuck(const DtEvidence *evidence) {
    const char *reason = evidence->candidate->reason;
    return reason ? reason + dt_prefix_length(reason, "stuck: ") : NULL;
}

const char *dt_detail(const DtEvidence *evidence, DtArena *arena) {
    if (evidence->fault) {
        return evidence->fault->detail;
    }
    if (evidence->kind == DT_DIVERGENCE) {
        const DtDifference *difference = &evidence->difference;
        return dt_format(arena, "%s is %s, but %s has %s",
                         dt_path_in_words(arena, difference->path), quote(difference->right, arena),
                         evidence->rewrite ? "the original program" : "the reference",
                         quote(difference->left, arena));
    }
    if (dt_is_stuck(evidence)) {
        const char *reason = dt_why_stuck(evidence);
        return dt_format(arena, "%s%s%s", evidence->violation.what, reason ? ": " : "",
                         reason ? reason : "");
    }
    if (evidence->kind == DT_UNSOUND) {
        const DtViolation *violation = &evidence->violation;
        return dt_format(arena, "%s is %s, but %s %s", dt_path_in_words(arena, violation->path),
                         quote(violation->found, arena), violation->bound_name,
                         quote(violation->bound, arena));
    }
    const char *stage = dt_stage_phrase(evidence->stage);
    if (evidence->kind == DT_HANG) {
        return dt_format(arena, "the worker was still in %s after %g s", stage, evidence->timeout);
    }
    return dt_format(arena, "the worker ended with %s in %s", ending(evidence->wait_status, arena),
                     stage);
}
