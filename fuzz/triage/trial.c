#include "fuzz/triage/trial.h"

#include "fuzz/implementation/evaluators.h"
#include "fuzz/os/backtrace.h"
#include "gen/reduce/reducer.h"
#include "oracle/core/json/fields.h"
#include "reports/model/row.h"

#include <math.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TICK_MILLISECONDS = 20, MOST_OUTPUT_BYTES = 1 << 20, SLOWDOWN = 50, SMALL_CASE = 300 };

typedef struct {
    DtJudge judge;
    const DtCase *subject;
    int channel;
} Child;

static void announce(void *context, DtStage stage) {
    char byte = (char)stage;
    if (write(((Child *)context)->channel, &byte, 1) != 1) {
        _exit(1);
    }
}

static void judge_in_child(void *context, int channel) {
    Child *child = context;
    DtArena arena = {0};
    child->channel = channel;
    child->judge.enter = announce;
    child->judge.context = child;
    dt_print_backtraces();
    dt_judge(&child->judge, child->subject, &arena);
    announce(child, DT_STAGE_FINISHED);
}

// False if the time ran out. Only silent ticks count, so being suspended is not a hang.
static bool await(DtTrialRunner *runner, DtProcess *process, DtBuffer *stages, DtBuffer *output) {
    for (double waited = 0; process->messages >= 0;) {
        struct pollfd watched[] = {{process->messages, POLLIN, 0}, {process->output, POLLIN, 0}};
        bool silent = poll(watched, DT_COUNT(watched), TICK_MILLISECONDS) == 0;
        waited += silent ? TICK_MILLISECONDS / 1e3 : 1e-4;
        dt_process_read(&process->messages, stages);
        dt_buffer_truncate(output, output->length > MOST_OUTPUT_BYTES ? 0 : output->length);
        dt_process_read(&process->output, output);
        if (runner->heartbeat) {
            runner->heartbeat(runner->context);
        }
        if (waited > runner->guard || dt_must_stop(runner)) {
            return false;
        }
    }
    dt_process_read(&process->output, output);
    return true;
}

static DtJudgement guarded_trial(DtTrialRunner *runner, const DtCase *subject, DtArena *arena) {
    DtProcess process;
    if (!dt_process_start(&process, judge_in_child, &(Child){runner->judge, subject, -1})) {
        return (DtJudgement){.verdict = DT_INCONCLUSIVE};
    }
    DtBuffer stages = {0};
    DtBuffer output = {0};

    DtEvidence evidence = {.kind = DT_CRASH, .timeout = runner->guard};
    if (!await(runner, &process, &stages, &output)) {
        evidence.kind = DT_HANG;
        kill(process.id, SIGKILL);
    }
    waitpid(process.id, &evidence.wait_status, 0);
    dt_process_forget(&process);
    evidence.stage = stages.length ? (DtStage)stages.bytes[stages.length - 1] : DT_STAGE_BETWEEN;
    evidence.output = dt_printable(arena, dt_buffer_text(&output), output.length);
    dt_buffer_free(&stages);
    dt_buffer_free(&output);

    DtVerdict verdict = evidence.stage == DT_STAGE_FINISHED ? DT_AGREE
                        : runner->was_stopped               ? DT_INCONCLUSIVE
                                                            : DT_DISAGREE;
    return (DtJudgement){.verdict = verdict, .evidence = evidence};
}

static DtJudgement run_trial(DtTrialRunner *runner, const DtCase *subject, DtArena *arena) {

    if (runner->heartbeat) {
        runner->heartbeat(runner->context);
    }
    if (runner->guard > 0) {
        return guarded_trial(runner, subject, arena);
    }
    DtTrialRunner wary = {.judge = runner->judge, .guard = runner->precaution};
    if (wary.guard > 0 && guarded_trial(&wary, subject, arena).verdict != DT_AGREE) {
        return (DtJudgement){.verdict = DT_INCONCLUSIVE};
    }
    return dt_judge(&runner->judge, subject, arena);
}

DtJudgement dt_trial(DtTrialRunner *runner, const DtCase *subject, DtArena *arena) {
    const double noticeable = 0.05; // seconds
    double start = dt_clock_seconds();
    DtJudgement judgement = run_trial(runner, subject, arena);
    double seconds = dt_clock_seconds() - start;
    runner->quickest = runner->quickest > 0 ? fmin(runner->quickest, seconds) : seconds;
    bool is_slow = seconds > fmax(noticeable, SLOWDOWN * runner->quickest) &&
                   !dt_is_failure(&judgement.evidence) &&
                   dt_tree_size(subject->language->schema, subject->program) <= SMALL_CASE;
    if (is_slow || judgement.evidence.kind == DT_HANG) {
        runner->waits = (DtWaits){runner->waits.count + 1, runner->waits.seconds + seconds};
    }
    return judgement;
}

bool dt_has_waited(const DtTrialRunner *runner, DtWaits since, unsigned most) {
    double timeout = runner->judge.candidate->timeout;
    return runner->waits.count - since.count >= most ||
           (timeout > 0 && runner->waits.seconds - since.seconds > fmax(timeout, 2) * most / 8);
}

typedef struct {
    DtTrialRunner runner;
    double timeout;
    void (*work)(DtTrialRunner *runner, void *context);
    void *context;
} Rehearsal;

static void wind_alarm(void *rehearsal) {
    alarm((unsigned)((Rehearsal *)rehearsal)->timeout + 1);
}

static void rehearse(void *context, int channel) {
    Rehearsal *rehearsal = context;
    rehearsal->runner.heartbeat = wind_alarm;
    rehearsal->runner.must_stop = NULL;
    rehearsal->runner.context = rehearsal;
    rehearsal->work(&rehearsal->runner, rehearsal->context);
    announce(&(Child){.channel = channel}, DT_STAGE_FINISHED);
}

bool dt_survives(const DtTrialRunner *runner, double timeout,
                 void (*work)(DtTrialRunner *runner, void *context), void *context) {
    DtProcess process;
    if (!dt_process_start(&process, rehearse, &(Rehearsal){*runner, timeout, work, context})) {
        return false;
    }
    DtBuffer stages = {0};
    DtBuffer output = {0};
    await(&(DtTrialRunner){.guard = INFINITY}, &process, &stages, &output);
    waitpid(process.id, NULL, 0);
    dt_process_forget(&process);
    bool survived = stages.length > 0;
    dt_buffer_free(&stages);
    dt_buffer_free(&output);
    return survived;
}

DtOutcome dt_reference_with(const DtTrialRunner *runner, const DtCase *subject, DtFixes inverted,
                            DtArena *arena) {
    DtCase copy = *subject;
    copy.fixes ^= inverted;
    if (runner->heartbeat) {
        runner->heartbeat(runner->context);
    }
    DtEvalOptions options = {.budget = runner->judge.budget, .terse = true};
    return dt_run(&dt_reference, &copy, &options, arena);
}

DtVerdict dt_compare_observed(const DtTrialRunner *runner, const DtCase *subject,
                              const DtOutcome *reference, const DtOutcome *other) {
    DtArena arena = {0};
    DtVerdict verdict = dt_compare_as(&runner->judge.candidate->comparison, subject, reference,
                                      other, NULL, &arena);
    dt_arena_free(&arena);
    return verdict;
}

bool dt_must_stop(DtTrialRunner *runner) {
    runner->was_stopped =
        runner->was_stopped || (runner->must_stop && runner->must_stop(runner->context));
    return runner->was_stopped;
}

bool dt_is_slow_to_show(const DtTrialRunner *runner, const DtEvidence *evidence) {
    return evidence->kind == DT_HANG ||
           (dt_is_failure(evidence) && runner->judge.candidate->can.is_slow_to_restart);
}

void dt_note_other_failure(DtTrialRunner *runner, const DtCase *subject,
                           const DtJudgement *judgement) {
    DtOtherFailures *others = runner->others;
    if (!others || judgement->verdict != DT_DISAGREE) {
        return;
    }
    const DtSchema *schema = subject->language->schema;
    uint64_t symptom = dt_symptom_hash(&judgement->evidence);
    size_t at = 0;
    while (at < others->count && others->symptoms[at] != symptom) {
        at++;
    }
    if (at < DT_MOST_OTHER_FAILURES &&
        (at == others->count || 2 * dt_tree_size(schema, subject->program) <
                                    dt_tree_size(schema, others->cases[at].program))) {
        others->count += at == others->count;
        others->symptoms[at] = symptom;
        others->cases[at] = dt_case_copy(&others->arena, subject);
        others->cases[at].id = NULL;
    }
}

bool dt_is_valued(const DtRegistryRow *row, const DtNode *node) {
    const DtSimplifier *simplifier = row->generator->simplifier;
    const DtSchema *schema = row->language->schema;
    return schema->kinds[node->kind].sorts &
           (simplifier && simplifier->valued ? simplifier->valued : schema->root);
}

bool dt_case_of_language(const DtRegistryRow *row, const char *json, DtCase *subject,
                         DtArena *arena) {
    DtError unused;
    return dt_row_case(&(DtRegistry){row, 1}, DT_OBJECT_OF(arena, {"case", dt_string(json)}),
                       "case", arena, subject, &unused);
}
