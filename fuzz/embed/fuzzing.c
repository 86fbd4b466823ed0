// From a fuzzer's bytes to a verdict.
#include "fuzz/embed/embed.h"
#include "fuzz/implementation/evaluators.h"

#include <inttypes.h>
#include <stdlib.h>

enum { CASES_BEFORE_WARNING = 1000 };

static const char *id_of(const uint8_t *bytes, size_t size, DtArena *arena) {
    uint64_t hash = dt_mix(size + 1);
    for (size_t i = 0; i < size; i++) {
        hash = dt_mix(hash ^ bytes[i]);
    }
    return dt_format(arena, "%016" PRIx64, hash);
}

// A fuzzer would otherwise run all night, and look as if all were well.
static void count(Doublethink *self, DtVerdict verdict) {
    self->inconclusive += verdict == DT_INCONCLUSIVE;
    if (++self->cases == CASES_BEFORE_WARNING &&
        dt_is_nearly_all(self->inconclusive, self->cases)) {
        dt_embed_say(dt_format(&self->arena,
                               "warning: %" PRIu64 " of the first %d cases were not compared, as "
                               "they ended in limit or unsupported; set the options "
                               "\"unsupported\" and \"max-range\" to what is implemented",
                               self->inconclusive, CASES_BEFORE_WARNING));
    }
}

static DoublethinkStatus judge(Doublethink *self, const DtCase *subject) {
    // For an input that crashes the implementation, which leaves us no time afterwards.
    const char *path = secure_getenv("DOUBLETHINK_SAVE_CASE");
    if (path && *path && !dt_embed_save(subject, path, &self->arena)) {
        return DOUBLETHINK_FAILED;
    }
    DtTrialRunner runner = {.judge = {.row = self->row,
                                      .oracles = DT_DIFFERENTIAL,
                                      .candidate = &self->candidate,
                                      .budget = DT_CAMPAIGN_BUDGET}};
    DtJudgement judgement = dt_judge(&runner.judge, subject, &self->arena);
    count(self, judgement.verdict);
    if (judgement.verdict != DT_DISAGREE) {
        return DOUBLETHINK_OK;
    }
    dt_embed_report(self, &runner, subject, &judgement.evidence);
    return DOUBLETHINK_FINDING;
}

DoublethinkStatus doublethink_fuzz(Doublethink *doublethink, const uint8_t *bytes, size_t size) {
    if (doublethink->is_misused) {
        return DOUBLETHINK_MISUSE;
    }
    dt_embed_enter(doublethink);
    DtArena *arena = &doublethink->arena;
    DtChoices choices = dt_choices_from_bytes(bytes, size);
    DtCase subject = dt_generate(doublethink->row, &doublethink->options, &choices, arena);
    subject.id = id_of(bytes, size, arena);
    DoublethinkStatus status = judge(doublethink, &subject);
    dt_arena_reset(arena);
    dt_embed_leave(doublethink);
    return status;
}
