// The differential target, and its mutator.
//
// Under a campaign it takes its plan from a channel, and passes what goes wrong to a worker. Alone
// it draws fixes at random, and aborts at a divergence. Its entry point is cli/fuzz_target.c.
#include "fuzz/campaign/settings.h"
#include "fuzz/guided/channel.h"
#include "fuzz/guided/corpus.h"
#include "fuzz/implementation/evaluators.h"
#include "fuzz/targets/mutation.h"
#include "fuzz/targets/target.h"
#include "gen/registry.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/shm.h>
#include <unistd.h>

static struct {
    DtChannel *channel; // NULL without a campaign
    DtGenOptions options;
    DtImplementation candidate;
    DtJudge judge;
    DtArena lasting, arena;
} target;

static DtSettings settings_alone(void) {
    const char *name = getenv("DOUBLETHINK_LANG");
    DtError error = {0};
    const DtRegistryRow *row =
        name ? dt_find_language(&dt_registry, name, &error) : dt_registry.rows;
    if (!row) {
        fprintf(stderr, "doublethink: DOUBLETHINK_LANG: %s\n", error.message);
        exit(2);
    }
    DtSettings settings = dt_default_settings(row);
    settings.generation.random_fixes = true;
    return settings;
}

// A campaign kills afl-fuzz, whose shared memory must then go with its last user.
static void disown_shared_memory(const char *variable) {
    const char *id = getenv(variable);
    if (id) {
        shmctl((int)strtol(id, NULL, 10), IPC_RMID, NULL);
    }
}

static DtSettings join_campaign(const char *path) {
    dup2(open(dt_format(&target.lasting, "%s.log", path), O_WRONLY | O_APPEND), STDERR_FILENO);
    disown_shared_memory("__AFL_SHM_ID");
    disown_shared_memory("__AFL_SHM_FUZZ_ID");
    target.channel = dt_channel_open(path);
    dt_target_require(target.channel, path, strerror(errno));
    DtSettings settings;
    DtData row = DT_OBJECT_OF(&target.lasting, {"settings", dt_string(target.channel->settings)});
    dt_target_require(dt_row_settings(&dt_registry, row, &target.lasting, &settings),
                      "cannot follow the settings", target.channel->settings);
    close(creat(dt_format(&target.lasting, "%s.ran", path), 0600));
    return settings;
}

static void hand_over(DtChannel *channel, bool died) {
    channel->died = died;
    channel->holder = 0;
    sem_post(&channel->asked);
    while (sem_wait(&channel->answered) != 0) {
    }
}

// Puts the input in hand. False if it has been the death of a target.
static bool hold(DtInput input) {
    DtChannel *channel = target.channel;
    dt_arena_reset(&target.arena);
    if (!channel) {
        return true;
    }
    if (channel->holder) {
        uint64_t last = dt_input_hash((DtInput){channel->bytes, channel->length});
        channel->fatal[last % DT_MOST_FATAL_INPUTS] = last;
        channel->has_fatal = true;
        hand_over(channel, true);
    }
    while (channel->is_closed) {
        pause();
    }
    uint64_t hash = channel->has_fatal ? dt_input_hash(input) : 0;
    if (input.length > sizeof channel->bytes ||
        (hash && channel->fatal[hash % DT_MOST_FATAL_INPUTS] == hash)) {
        return false;
    }
    if (input.length) {
        memcpy(channel->bytes, input.bytes, input.length);
    }
    channel->length = input.length;
    channel->version++;
    channel->holder = getpid();
    return true;
}

static void let_go(void) {
    if (target.channel) {
        target.channel->holder = 0;
    }
}

static void account(DtChannel *channel, const DtCase *subject, const DtJudgement *judgement) {
    uint64_t nodes =
        dt_tree_count_kinds(subject->language->schema, subject->program, channel->kind_counts);
    if (judgement->verdict == DT_DISAGREE) {
        dt_counters_clear(); // or the engine would dwell on a bug that is known
        hand_over(channel, false);
        return;
    }
    channel->nodes += nodes;
    ++*(judgement->verdict == DT_INCONCLUSIVE ? &channel->inconclusive
        : judgement->status == DT_OK          ? &channel->ok
                                              : &channel->error);
    if (dt_counters_novelty(&channel->seen)) {
        dt_counters_note(&channel->seen);
        const uint8_t *counts = dt_counters_copy(&target.arena); // writing is no part of the case
        if (!dt_corpus_add(channel->corpus, channel->partial, subject, &target.arena)) {
            channel->corpus_errno = errno;
        }
        dt_counters_restore(counts);
    }
}

static void abort_on(const DtCase *subject, const DtEvidence *evidence) {
    DtBuffer json = {0};
    dt_put_case(&json, subject, DT_WITH_PROGRAM, &target.arena);
    dt_target_require(false, dt_detail(evidence, &target.arena), json.bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    DtInput input = {bytes, length};
    if (!hold(input)) {
        return 0;
    }
    DtCase subject = dt_input_case(target.judge.row, &target.options, input, &target.arena);
    dt_counters_clear(); // the reader and the generator, which runs the reference, do not count
    DtJudgement judgement = dt_judge(&target.judge, &subject, &target.arena);
    if (target.channel) {
        account(target.channel, &subject, &judgement);
    } else if (judgement.verdict == DT_DISAGREE) {
        abort_on(&subject, &judgement.evidence);
    }
    let_go();
    return 0;
}

// `out` may be the input's own bytes.
static size_t mutate(DtInput input, DtInput other, uint8_t *out, size_t room, unsigned seed) {
    if (!hold(input)) {
        input.length = 0;
    }
    DtInput result =
        dt_input_mutate(target.judge.row, &target.options, input, other, seed, room, &target.arena);
    memcpy(out, result.bytes, result.length);
    let_go();
    return result.length;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed) {
    return mutate((DtInput){bytes, length}, (DtInput){0}, bytes, room, seed);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *bytes, size_t length, const uint8_t *other,
                                 size_t other_length, uint8_t *out, size_t room, unsigned seed) {
    return mutate((DtInput){bytes, length}, (DtInput){other, other_length}, out, room, seed);
}

static void serve_mutations(void) {
    static DtMutationRequest request;
    static uint8_t out[DT_MOST_INPUT_BYTES];
    while (read(STDIN_FILENO, &request, sizeof request) > 0) {
        DtInput other = {request.bytes + request.length, request.other_length};
        size_t length = mutate((DtInput){request.bytes, request.length}, other, out, request.room,
                               request.seed);
        if (write(STDIN_FILENO, out, length) < 0) {
            return;
        }
    }
}

void dt_start_differential_target(const char *program_name) {
    const char *path = getenv(DT_CHANNEL_VARIABLE);
    DtSettings settings = path ? join_campaign(path) : settings_alone();
    target.options = settings.generation;
    target.candidate =
        dt_optimised_flipped(settings.row->language, settings.flipped, &target.lasting);
    dt_set_comparison(&target.candidate, settings.comparison);
    target.judge = (DtJudge){.row = settings.row,
                             .oracles = settings.oracles,
                             .candidate = &target.candidate,
                             .budget = DT_CAMPAIGN_BUDGET,
                             .rule_counts = path ? target.channel->rule_counts : NULL};
    if (strcmp(program_name, DT_MUTATOR_NAME) == 0) {
        serve_mutations();
        exit(0);
    }
}
