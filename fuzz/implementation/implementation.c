#include "fuzz/implementation/implementation.h"

DtFault *dt_fault_copy(DtArena *arena, const DtFault *fault) {
    DtFault copy = {dt_cause_parse(fault->cause.kind, dt_cause_key(&fault->cause, arena), arena),
                    dt_format(arena, "%s", fault->detail), dt_format(arena, "%s", fault->output)};
    return dt_duplicate(arena, &copy, sizeof copy);
}

void dt_run_cases(const DtImplementation *self, const DtCase *cases, size_t count,
                  const DtEvalOptions *options, DtOutcome *outcomes, DtArena *arena) {
    for (size_t first = 0; first < count;) {
        size_t end = first;
        const char *lacking = NULL;
        while (end < count && end - first < self->can.batch &&
               !(lacking = dt_handshake_rules_out(&self->claims, &cases[end]))) {
            end++;
        }
        if (end > first) {
            self->methods->run(self, cases + first, end - first, options, outcomes + first, arena);
        }
        if (lacking) {
            outcomes[end++] =
                (DtOutcome){.status = DT_UNSUPPORTED,
                            .reason = dt_format(arena, "its hello rules out %s", lacking)};
        }
        first = end;
    }
}

DtOutcome dt_run(const DtImplementation *self, const DtCase *subject, const DtEvalOptions *options,
                 DtArena *arena) {
    DtOutcome outcome = {0};
    dt_run_cases(self, subject, 1, options, &outcome, arena);
    return outcome;
}

void dt_set_comparison(DtImplementation *self, DtComparison asked) {
    self->comparison = asked;
    self->comparison.ignored |= self->claims.unobserved;
}

bool dt_answers_differently(const DtImplementation *self, const DtCase *subject,
                            const DtOutcome *first, DtArena *arena) {
    if (self->can.is_deterministic || (first->fault && first->fault->cause.between_cases)) {
        return false;
    }
    DtArenaMark mark = dt_arena_mark(arena);
    DtOutcome again = dt_run(self, subject, &(DtEvalOptions){0}, arena);
    bool same =
        first->fault || again.fault
            ? first->fault && again.fault && first->fault->cause.kind == again.fault->cause.kind
            : first->status == again.status && dt_compare_as(&self->comparison, subject, first,
                                                             &again, NULL, arena) != DT_DISAGREE;
    dt_arena_release(arena, mark);
    return !same && !dt_why_unusable(self);
}

void dt_hurry(const DtImplementation *self, bool hurried) {
    if (self->methods->hurry) {
        self->methods->hurry(self->state, hurried);
    }
}

const DtFault *dt_take_idle_failure(const DtImplementation *self, DtArena *arena) {
    return self->methods->take_idle_failure ? self->methods->take_idle_failure(self->state, arena)
                                            : NULL;
}

const char *dt_error_output(const DtImplementation *self, DtArena *arena) {
    const char *output =
        self->methods->error_output ? self->methods->error_output(self->state, arena) : "";
    return *output ? output : NULL;
}

const char *dt_why_unusable(const DtImplementation *self) {
    return self->methods && self->methods->why_unusable ? self->methods->why_unusable(self->state)
                                                        : NULL;
}

void dt_implementation_adopt(const DtImplementation *self, DtHeartbeat heartbeat) {
    if (self->methods->adopt) {
        self->methods->adopt(self->state, heartbeat);
    }
}

void dt_implementation_disown(const DtImplementation *self) {
    if (self->methods->disown) {
        self->methods->disown(self->state);
    }
}

void dt_implementation_stop(const DtImplementation *self) {
    if (self->methods->stop) {
        self->methods->stop(self->state);
    }
}

void dt_implementation_close(DtImplementation *self) {
    if (self->methods && self->methods->close) {
        self->methods->close(self->state);
    }
    *self = (DtImplementation){0};
}
