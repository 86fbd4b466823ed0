// Times the parts of the benchmark that no command runs alone, and prints a line of JSON. Times are
// in seconds, and on the CPU clock unless a comment says otherwise.
//
//   stopwatch generated COUNT                 both evaluators on the first cases of seed 1
//   stopwatch program ENGINE STEPS FILE       one evaluation, then its outcome on a second line
//   stopwatch ranges sum|product vector|portable ROUNDS
#include "gen/core/generator.h"
#include "gen/registry.h"
#include "oracle/core/case/case_file.h"
#include "oracle/core/case/case_json.h"
#include "oracle/newspeak/optimised/ranges.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { PASSES = 3, BAD_USAGE = 2 };

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static double cpu_seconds(void) {
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

// The CPU clock needs a system call, which would take a good part of the time measured.
static double time_briefly(DtEvaluate *evaluate, const DtCase *subject, DtArena *arena) {
    const DtEvalOptions options = {.budget = {2000000, (size_t)24 << 20}, .terse = true};
    DtArenaMark mark = dt_arena_mark(arena);
    double start = seconds_on(CLOCK_MONOTONIC);
    evaluate(subject, &options, arena);
    double seconds = seconds_on(CLOCK_MONOTONIC) - start;
    dt_arena_release(arena, mark);
    return seconds;
}

typedef struct {
    DtEvaluate *evaluate;
    double *best; // by case: its least time, which leaves out what other processes took
} Side;

static void time_side(Side side, size_t pass, size_t number, const DtCase *subject,
                      DtArena *arena) {
    double seconds = time_briefly(side.evaluate, subject, arena);
    side.best[number] = pass == 0 ? seconds : fmin(side.best[number], seconds);
}

static DtCase generate(size_t number, DtArena *arena) {
    return dt_generate_numbered(dt_registry.rows, &(DtGenOptions){.random_fixes = true}, 1, number,
                                arena);
}

// As in a campaign. The generator has just run the reference on the same program, which leaves the
// processor's caches and branch predictor trained for that side.
static void time_as_generated(const Side *sides, const DtCase *cases, size_t count,
                              DtArena *arena) {
    (void)cases;
    for (size_t i = 0; i < PASSES * count; i++) {
        dt_arena_reset(arena);
        DtCase subject = generate(i % count, arena);
        for (size_t turn = i; turn < i + 2; turn++) {
            time_side(sides[turn % 2], i / count, i % count, &subject, arena);
        }
    }
}

// As `eval` runs a file of cases: each side alone, on a tree that has just been read.
static void time_apart(const Side *sides, const DtCase *cases, size_t count, DtArena *arena) {
    for (size_t pass = 0; pass < 2 * (size_t)PASSES; pass++) {
        for (size_t i = 0; i < count; i++) {
            dt_arena_reset(arena);
            DtCase subject = cases[i];
            subject.program = dt_tree_copy(arena, subject.language->schema, subject.program);
            time_side(sides[pass % 2], pass / 2, i, &subject, arena);
        }
    }
}

static int time_generated(size_t count, DtArena *arena) {
    const DtLanguage *language = dt_registry.rows[0].language;
    const Side sides[] = {{language->reference, DT_NEW_ARRAY(arena, double, count)},
                          {language->optimised, DT_NEW_ARRAY(arena, double, count)}};
    DtCase *cases = DT_NEW_ARRAY(arena, DtCase, count);
    size_t nodes = 0;
    for (size_t i = 0; i < count; i++) {
        cases[i] = generate(i, arena);
        nodes += dt_tree_size(language->schema, cases[i].program);
    }
    DtArena scratch = {0};
    for (int apart = 1; apart >= 0; apart--) {
        (apart ? time_apart : time_as_generated)(sides, cases, count, &scratch);
        double total[2] = {0};
        for (size_t i = 0; i < 2 * count; i++) {
            total[i % 2] += sides[i % 2].best[i / 2];
        }
        printf("{\"order\": \"%s\", \"reference\": %.9f, \"optimised\": %.9f, \"nodes\": %zu}\n",
               apart ? "each side alone" : "just after generating", total[0], total[1], nodes);
    }
    dt_arena_free(&scratch);
    return 0;
}

// The process's peak resident memory. getrusage would count the parent's too.
static long peak_kilobytes(void) {
    FILE *status = fopen("/proc/self/status", "r");
    long peak = 0;
    for (char line[256]; status && fgets(line, sizeof line, status);) {
        peak = strncmp(line, "VmHWM:", 6) == 0 ? strtol(line + 6, NULL, 10) : peak;
    }
    if (status) {
        fclose(status);
    }
    return peak;
}

static void time_case(const DtCase *subject, const char *engine, uint64_t steps, DtArena *arena) {
    const DtLanguage *language = subject->language;
    DtEvaluate *evaluate =
        strcmp(engine, "reference") == 0 ? language->reference : language->optimised;
    DtEvalOptions options = {.budget = DT_DEFAULT_BUDGET};
    options.budget.steps = steps ? steps : options.budget.steps;
    double start = cpu_seconds();
    DtOutcome outcome = evaluate(subject, &options, arena);
    double seconds = cpu_seconds() - start;
    printf("{\"seconds\": %.9f, \"kilobytes\": %ld}\n", seconds, peak_kilobytes());
    DtBuffer text = {0};
    dt_put_outcome(&text, &outcome, NULL);
    puts(dt_buffer_text(&text));
    dt_buffer_free(&text);
}

static int time_program(const char *engine, uint64_t steps, const char *path, DtArena *arena) {
    DtCaseFile file;
    DtCaseEntry entry = {.error.message = "it holds no case"};
    bool valid = dt_case_file_open(&file, &dt_registry, NULL, path, &entry.error);
    if (valid) {
        valid = dt_case_file_next(&file, arena, &entry) && entry.valid;
        if (valid) {
            time_case(&entry.subject, engine, steps, arena);
        }
        dt_case_file_close(&file);
    }
    if (!valid) {
        fprintf(stderr, "%s:%u: %s\n", path, entry.error.line, entry.error.message);
    }
    return valid ? 0 : BAD_USAGE;
}

static NsoRuns multiples(NsoRun *run, int64_t of, int64_t count) {
    NsInterval *runs = NSO_TEMPORARY(run, NsInterval, (size_t)count);
    for (int64_t i = 0; i < count; i++) {
        runs[i] = (NsInterval){i * of, i * of};
    }
    return (NsoRuns){runs, (size_t)count};
}

static int time_ranges(bool sum, bool portable, uint64_t rounds, DtArena *arena) {
    NsoRun run = {.steps = UINT64_MAX, .bytes = SIZE_MAX, .arena = arena, .portable = portable};
    NsoRuns a = sum ? multiples(&run, 7, 7000) : multiples(&run, 3, 100);
    NsoRuns b = sum ? multiples(&run, 11, 4500) : (NsoRuns){&(NsInterval){0, 300}, 1};
    NsInterval hull = {0, nso_hull(a).high * nso_hull(b).high};
    uint64_t age = run.heap.age;
    size_t runs = 0;
    double start = cpu_seconds();
    for (uint64_t i = 0; i < rounds; i++) {
        runs = (sum ? nso_sums(&run, a, b) : nso_products(&run, a, b, hull)).count;
        nso_sweep(&run, age);
    }
    printf("{\"seconds\": %.9f, \"runs\": %zu}\n", (cpu_seconds() - start) / (double)rounds, runs);
    return 0;
}

static int dispatch(int count, char **words, DtArena *arena) {
    if (count == 3 && strcmp(words[1], "generated") == 0) {
        return time_generated(strtoull(words[2], NULL, 10), arena);
    }
    if (count == 5 && strcmp(words[1], "program") == 0) {
        return time_program(words[2], strtoull(words[3], NULL, 10), words[4], arena);
    }
    if (count == 5 && strcmp(words[1], "ranges") == 0) {
        return time_ranges(strcmp(words[2], "sum") == 0, strcmp(words[3], "portable") == 0,
                           strtoull(words[4], NULL, 10), arena);
    }
    fputs("usage: see the top of tests/programs/stopwatch.c\n", stderr);
    return BAD_USAGE;
}

int main(int count, char **words) {
    DtArena arena = {0};
    int status = dispatch(count, words, &arena);
    dt_arena_free(&arena);
    return status;
}
