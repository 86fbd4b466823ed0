#include "fuzz/judge/evidence.h"

#include "fuzz/implementation/implementation.h"
#include "fuzz/implementation/stack_trace.h"
#include "oracle/core/case/names.h"
#include "oracle/core/json/json.h"
#include "oracle/core/syntax/lexicon.h"

#include <sys/wait.h>

enum { MOST_QUOTED_BYTES = 160 };

static const char *stage_name(DtStage stage) {
    switch (stage) {
    case DT_STAGE_GENERATOR:
        return "the generator";
    case DT_STAGE_REFERENCE:
        return "the reference";
    case DT_STAGE_CANDIDATE:
        return "the candidate";
    case DT_STAGE_REWRITTEN:
        return "the candidate, on a rewritten program";
    case DT_STAGE_COMPARISON:
        return "the comparison";
    case DT_STAGE_REPORT:
        return "writing a finding";
    default:
        return "the worker";
    }
}

static const char *ending(int wait_status, DtArena *arena) {
    if (!WIFSIGNALED(wait_status)) {
        return dt_format(arena, "exit status %d", WEXITSTATUS(wait_status));
    }
    const char *name = sigabbrev_np(WTERMSIG(wait_status));
    return name ? dt_format(arena, "SIG%s", name)
                : dt_format(arena, "signal %d", WTERMSIG(wait_status));
}

static const char *rejecting_rule(const DtOutcome *outcome, DtArena *arena) {
    return outcome->status == DT_ERROR && outcome->rule ? dt_format(arena, " (%s)", outcome->rule)
                                                        : "";
}

static const char *status_signature(const DtEvidence *evidence, DtArena *arena) {
    const DtOutcome *reference = evidence->reference;
    return dt_format(arena, "%s instead of %s%s", dt_status_name(evidence->candidate->status),
                     dt_status_name(reference->status), rejecting_rule(reference, arena));
}

static const char *difference_signature(const DtEvidence *evidence, DtArena *arena) {
    DtPart part = evidence->difference.part;
    return part == DT_PART_STATUS ? status_signature(evidence, arena)
                                  : dt_format(arena, "%s differs", dt_part_name(part));
}

const char *dt_signature(const DtEvidence *evidence, DtArena *arena) {
    if (evidence->fault) {
        return evidence->fault->signature;
    }
    if (evidence->kind == DT_DIVERGENCE) {
        const char *difference = difference_signature(evidence, arena);
        return evidence->rewrite ? dt_format(arena, "%s after %s", difference, evidence->rewrite)
                                 : difference;
    }
    if (evidence->kind == DT_UNSOUND) {
        return dt_format(arena, "%s%s%s", evidence->violation.what,
                         rejecting_rule(evidence->reference, arena),
                         evidence->reference_is_sound ? ", in the candidate alone" : "");
    }
    const char *stage = stage_name(evidence->stage);
    if (evidence->kind == DT_HANG) {
        return dt_format(arena, "stuck in %s", stage);
    }
    const char *summary = dt_crash_site(evidence->output, arena);
    if (summary && !strchr(summary, ' ')) { // a bare frame, which does not name the fault
        summary = dt_format(arena, "%s at %s", ending(evidence->wait_status, arena), summary);
    }
    return summary ? dt_format(arena, "%s, in %s", summary, stage)
                   : dt_format(arena, "%s in %s", ending(evidence->wait_status, arena), stage);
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
        return dt_format(arena, "%s is %s, but %s has %s", difference->path,
                         quote(difference->right, arena),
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
        return dt_format(arena, "%s is %s, but %s %s", violation->path,
                         quote(violation->found, arena), violation->bound_name,
                         quote(violation->bound, arena));
    }
    const char *stage = stage_name(evidence->stage);
    if (evidence->kind == DT_HANG) {
        return dt_format(arena, "the worker was still in %s after %g s", stage, evidence->timeout);
    }
    return dt_format(arena, "the worker ended with %s in %s", ending(evidence->wait_status, arena),
                     stage);
}
