#include "fuzz/triage/trial.h"

#include "fuzz/implementation/evaluators.h"
#include "fuzz/os/backtrace.h"

#include <math.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TICK_MILLISECONDS = 20, MOST_OUTPUT_BYTES = 1 << 20, TRIALS_PER_RESTART = 50 };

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
        if (waited > runner->guard) {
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

    bool failed = evidence.stage != DT_STAGE_FINISHED;
    return (DtJudgement){.verdict = failed ? DT_DISAGREE : DT_AGREE, .evidence = evidence};
}

DtJudgement dt_trial(DtTrialRunner *runner, const DtCase *subject, DtArena *arena) {
    runner->trials++;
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
    DtJudgement judgement = dt_judge(&runner->judge, subject, arena);
    const DtFault *fault = judgement.verdict == DT_DISAGREE ? judgement.evidence.fault : NULL;
    runner->trials += fault && fault->cause.kind != DT_PROTOCOL ? TRIALS_PER_RESTART : 0;
    return judgement;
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
