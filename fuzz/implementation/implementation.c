#include "fuzz/implementation/implementation.h"

#include "fuzz/implementation/external.h"
#include "oracle/core/case/names.h"

static DtOutcome evaluate_optimised(const DtCandidate *candidate, const DtCase *subject,
                                    const DtEvalOptions *options, DtArena *arena) {
    DtCase copy = *subject;
    copy.fixes ^= candidate->flipped;
    return subject->language->optimised(&copy, options, arena);
}

DtCandidate dt_optimised_candidate(const DtLanguage *language, DtFixes flipped, DtArena *arena) {
    DtCandidate candidate = {
        .name = "optimised", .flipped = flipped, .evaluate = evaluate_optimised};
    if (flipped) {
        DtBuffer names = {0};
        dt_put_fixes(&names, language, flipped);
        candidate.name = dt_format(arena, "optimised with %s flipped", dt_buffer_text(&names));
        dt_buffer_free(&names);
    }
    return candidate;
}

static bool is_same_fault(const DtFault *a, const DtFault *b) {
    return a && b && a->kind == b->kind;
}

bool dt_candidate_is_flaky(const DtCandidate *candidate, const DtCase *subject,
                           const DtOutcome *first, DtArena *arena) {
    if (!candidate->peer || (first->fault && first->fault->is_between_cases)) {
        return false;
    }
    DtArenaMark mark = dt_arena_mark(arena);
    DtOutcome again = candidate->evaluate(candidate, subject, &(DtEvalOptions){0}, arena);
    bool same =
        first->fault || again.fault
            ? is_same_fault(first->fault, again.fault)
            : first->status == again.status && dt_compare_as(&candidate->comparison, subject, first,
                                                             &again, NULL, arena) != DT_DISAGREE;
    dt_arena_release(arena, mark);
    return !same && !dt_candidate_failure(candidate);
}

void dt_candidate_hurry(const DtCandidate *candidate, bool hurried) {
    if (candidate->peer) {
        candidate->peer->is_hurried = hurried;
    }
}

DtFault *dt_fault_copy(DtArena *arena, const DtFault *fault) {
    DtFault *copy = dt_duplicate(arena, fault, sizeof *fault);
    copy->signature = dt_format(arena, "%s", fault->signature);
    copy->detail = dt_format(arena, "%s", fault->detail);
    copy->output = dt_format(arena, "%s", fault->output);
    return copy;
}

const DtFault *dt_take_idle_failure(const DtCandidate *candidate, DtArena *arena) {
    DtExternal *peer = candidate->peer;
    if (!peer || !peer->idle_failure) {
        return NULL;
    }
    const DtFault *idle_failure = dt_fault_copy(arena, peer->idle_failure);
    peer->idle_failure = NULL;
    return idle_failure;
}

const char *dt_candidate_output(const DtCandidate *candidate, DtArena *arena) {
    const char *output =
        candidate->peer ? dt_transport_errors(&candidate->peer->transport, false, arena) : "";
    return *output ? output : NULL;
}

const char *dt_candidate_failure(const DtCandidate *candidate) {
    const DtExternal *peer = candidate->peer;
    return peer && peer->failure.length ? dt_buffer_text(&peer->failure) : NULL;
}

void dt_candidate_limit_generator(const DtCandidate *candidate, const DtSchema *schema,
                                  DtGenOptions *options) {
    if (!candidate->peer) {
        return;
    }
    const DtHandshake *hello = &candidate->peer->hello;
    for (size_t k = 0; k < schema->kind_count; k++) {
        options->left_out[k] |= dt_handshake_lacks(hello, &schema->kinds[k]);
    }
    if (hello->max_range && (!options->most_values || options->most_values > hello->max_range)) {
        options->most_values = hello->max_range;
    }
}

void dt_candidate_close(DtCandidate *candidate) {
    if (candidate->peer) {
        dt_external_free(candidate->peer);
    }
    *candidate = (DtCandidate){0};
}
