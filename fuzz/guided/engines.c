// Starting and ending the engines.
#include "fuzz/guided/driver.h"
#include "oracle/core/json/fields.h"

#include <errno.h>
#include <ftw.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

// Paths reach the scripts through the environment. The worker keeps the time, so the engines do
// not; and a campaign wants neither their crash files nor their slow, symbolised reports.
#define PROLOGUE                                                                                   \
    "channel=$" DT_CHANNEL_VARIABLE "; exec </dev/null >>\"$channel.log\" 2>&1\n"                  \
    "cd \"${channel%/*}\" || exit\n"                                                               \
    "export ASAN_OPTIONS=abort_on_error=1:symbolize=0:detect_leaks=0:malloc_context_size=0"        \
    ":quarantine_size_mb=16:allocator_release_to_os_interval_ms=-1\n"

// libFuzzer ends at the first crash, and is started again as long as it got as far as an input.
static const char libfuzzer_script[] = PROLOGUE
    "mkdir -p queue && : >\"$channel.ran\"\n"
    "while rm \"$channel.ran\" 2>/dev/null; do\n"
    "  \"$DOUBLETHINK_TARGETS/differential-libfuzzer\" -seed=$((seed += 1)) -timeout=0 \\\n"
    "    -max_len=$most -len_control=0 -entropic=0 -use_cmp=0 -verbosity=0 \\\n"
    "    -detect_leaks=0 -report_slow_units=1000000 -exact_artifact_path=/dev/null \\\n"
    "    queue \"$DOUBLETHINK_CORPUS\"\n"
    "done";

// AFL++ will not start without an input that runs. Its own mutations would only break the JSON.
static const char afl_script[] = PROLOGUE
    "mkdir \"$channel.in\" && cp -R \"$DOUBLETHINK_CORPUS\" \"$channel.in/corpus\"\n"
    "for n in 1 2 3 4 5 6 7 8; do echo \"$n$seed\" >\"$channel.in/$n\"; done\n"
    "ln -sf \"$DOUBLETHINK_TARGETS/afl-mutator.so\" \"$channel.so\"\n"
    "export AFL_CUSTOM_MUTATOR_LIBRARY=\"./${channel##*/}.so\" AFL_CUSTOM_MUTATOR_ONLY=1 \\\n"
    "  AFL_DISABLE_TRIM=1 AFL_FAST_CAL=1 AFL_SYNC_TIME=1 AFL_NO_AFFINITY=1 AFL_NO_UI=1 \\\n"
    "  AFL_SKIP_CPUFREQ=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 AFL_QUIET=1 \\\n"
    "  AFL_FORKSRV_INIT_TMOUT=60000\n"
    "exec afl-fuzz -i \"$channel.in\" -o afl -S \"${channel##*/}\" -s $seed -G $most \\\n"
    "  -t 86400000 -m none -- \"$DOUBLETHINK_TARGETS/differential-afl\"";

static bool copy_text(char *place, size_t room, const char *text) {
    errno = ENAMETOOLONG;
    return (size_t)snprintf(place, room, "%s", text) < room;
}

static bool post_plan(const DtPlan *plan, const char *corpus, DtChannel *channel) {
    DtGuidedRun *guide = plan->source_state;
    const char *settings =
        dt_json_text(&guide->arena, dt_settings_to_data(&plan->settings, &guide->arena));
    const char *partial = dt_format(&guide->arena, "%s/.%s-%zu", corpus,
                                    strrchr(guide->scratch, '/') + 1, guide->count);
    return copy_text(channel->settings, sizeof channel->settings, settings) &&
           copy_text(channel->corpus, sizeof channel->corpus, corpus) &&
           copy_text(channel->partial, sizeof channel->partial, partial) &&
           sem_init(&channel->asked, 1, 0) == 0 && sem_init(&channel->answered, 1, 0) == 0;
}

// The seed leaves room for libFuzzer's restarts within its 32 bits.
static bool start_engine(const DtPlan *plan, const char *corpus) {
    DtGuidedRun *guide = plan->source_state;
    size_t job = guide->count;
    const char *path = dt_format(&guide->arena, "%s/job%zu", guide->scratch, job);
    DtFuzzingEngine *engine = &guide->engines[guide->count++];
    *engine = (DtFuzzingEngine){DT_NO_CHILD, NULL, dt_format(&guide->arena, "%s.log", path)};
    engine->channel = dt_channel_open(path);
    uint64_t seed =
        dt_choices_seeded(plan->settings.seed, job * plan->stride + plan->first).state >> 34;
    DtLaunch launch = {.script = dt_format(
                           &guide->arena, "seed=%" PRIu64 " most=%d\n%s", seed, DT_MOST_INPUT_BYTES,
                           plan->settings.driver == DT_AFL ? afl_script : libfuzzer_script),
                       .lifetime_pipe = STDERR_FILENO};
    return engine->channel && post_plan(plan, corpus, engine->channel) &&
           getrlimit(RLIMIT_DATA, &launch.data_limit) == 0 &&
           setenv(DT_CHANNEL_VARIABLE, path, 1) == 0 && dt_child_start(&engine->child, &launch);
}

bool dt_start_engines(const DtPlan *plan, DtError *error) {
    DtGuidedRun *guide = plan->source_state;
    const char *folder = getenv("TMPDIR");
    folder = folder && *folder ? folder : "/tmp";
    char resolved[PATH_MAX];
    if (realpath(folder, resolved)) {
        guide->scratch = mkdtemp(dt_format(&guide->arena, "%s/doublethink-XXXXXX", resolved));
    }
    if (!guide->scratch) {
        return dt_fail(error, "cannot make a folder in %s: %s", folder, strerror(errno));
    }
    const char *corpus =
        guide->corpus ? guide->corpus : dt_format(&guide->arena, "%s/corpus", guide->scratch);
    guide->engines = DT_NEW_ARRAY(&guide->arena, DtFuzzingEngine, plan->settings.jobs);
    bool started = (guide->corpus || mkdir(corpus, 0700) == 0) &&
                   setenv("DOUBLETHINK_CORPUS", corpus, 1) == 0 &&
                   setenv("DOUBLETHINK_TARGETS", guide->targets, 1) == 0;
    while (started && guide->count < plan->settings.jobs) {
        started = start_engine(plan, corpus);
    }
    return started || dt_fail(error, "%s", strerror(errno));
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

void dt_stop_engines(const DtPlan *plan) {
    DtGuidedRun *guide = plan->source_state;
    for (DtFuzzingEngine *engine = guide->engines; guide->count; engine++, guide->count--) {
        dt_child_end(&engine->child);
        if (engine->channel) {
            unlink(engine->channel->partial);
            munmap(engine->channel, sizeof *engine->channel);
        }
    }
    if (guide->scratch) {
        nftw(guide->scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    }
    guide->scratch = NULL;
    dt_arena_free(&guide->arena);
}
