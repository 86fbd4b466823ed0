#include "fuzz/judge/evidence.h"

#include "fuzz/implementation/answer.h"
#include "oracle/core/case/names.h"
#include "oracle/core/json/json.h"
#include "oracle/core/syntax/lexicon.h"
#include "reports/model/signature.h"
#include "reports/model/wording.h"

#include <ctype.h>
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
        dt_identify_crash(evidence->output, &cause, arena);
        cause.ending = cause.fault ? NULL : ending(evidence->wait_status, arena);
    }
    return cause;
}

DtCause dt_symptom(const DtEvidence *evidence, DtArena *arena) {
    if (evidence->fault) {
        return evidence->fault->cause;
    }
    if (dt_is_failure(evidence)) {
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
    if (evidence->kind == DT_DIVERGENCE || evidence->kind == DT_GAVE_UP) {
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

// Only the letters count, since numbers and indices vary with the program.
static uint64_t mix_words(uint64_t hash, const char *text, unsigned words) {
    for (; text && *text && words; text++) {
        words -= isalpha((unsigned char)*text) && text[1] == ' ';
        hash = isalpha((unsigned char)*text) ? dt_mix(hash + (unsigned char)*text) : hash;
    }
    return dt_mix(hash + 1);
}

uint64_t dt_symptom_hash(const DtEvidence *evidence) {
    enum { TELLING_WORDS = 2 };
    DtArena arena = {0};
    DtCause symptom = dt_symptom(evidence, &arena);
    uint64_t hash = dt_mix(symptom.kind) + dt_text(dt_cause_key(&symptom, &arena)).hash;
    dt_arena_free(&arena);
    if (evidence->kind == DT_DIVERGENCE) {
        const DtOutcome *sides[] = {evidence->reference, evidence->candidate};
        const char *last = strrchr(evidence->difference.path, '.');
        hash = mix_words(hash, evidence->difference.part == DT_PART_TYPE ? last : NULL, 1);
        hash = mix_words(
            hash, evidence->candidate->status == DT_ERROR ? evidence->candidate->reason : NULL,
            TELLING_WORDS);
        for (size_t i = 0; i < DT_COUNT(sides); i++) {
            hash = dt_mix(hash + (dt_member(sides[i]->value, "exception").kind != DT_ABSENT));
        }
    }
    return hash;
}
