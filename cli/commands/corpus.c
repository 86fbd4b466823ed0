#include "fuzz/guided/corpus.h"
#include "cli/options/guided_options.h"
#include "cli/options/options.h"
#include "oracle/core/json/fields.h"
#include "reports/model/wording.h"

#include <dirent.h>
#include <errno.h>
#include <unistd.h>

enum { DEFAULT_CAP = 64 << 20 };

static void put_tally(DtCli *cli, const char *language, const DtCorpusTally *tally) {
    DtArena *arena = &cli->arena;
    if (cli->json) {
        dt_cli_put_json(cli, DT_OBJECT_OF(&cli->arena, {"language", dt_string(language)},
                                          {"cases", dt_count(tally->cases)},
                                          {"bytes", dt_count(tally->bytes)},
                                          {"edges", dt_count(tally->edges)},
                                          {"removed", dt_count(tally->removed)},
                                          {"fatal", dt_count(tally->fatal)},
                                          {"unreadable", dt_count(tally->unreadable)}));
        return;
    }
    dt_put_format(&cli->out, "%s: kept %s (%s, %s), and removed %s\n", language,
                  dt_counted(arena, tally->cases, "case"), dt_counted(arena, tally->bytes, "byte"),
                  dt_counted(arena, tally->edges, "edge"), dt_grouped(arena, tally->removed));
    if (tally->fatal) {
        dt_put_format(&cli->out, "  kept for crashing or hanging: %s\n",
                      dt_counted(arena, tally->fatal, "case"));
    }
    if (tally->unreadable) {
        dt_put_format(&cli->out, "  unreadable, and left alone: %s\n",
                      dt_counted(arena, tally->unreadable, "file"));
    }
}

static const char *folder_of(DtCli *cli, const char *corpus, size_t row) {
    return dt_format(&cli->arena, "%s/%s", corpus, cli->registry->rows[row].language->name);
}

// This row, and the later ones that have a folder.
static size_t count_sharers(DtCli *cli, const char *corpus, size_t row) {
    size_t count = 1;
    while (++row < cli->registry->count) {
        count += access(folder_of(cli, corpus, row), F_OK) == 0;
    }
    return count;
}

// Each language in the corpus has an equal part of the cap, and what one leaves goes to those
// after.
static DtExit minimise(DtCli *cli, const char *corpus, uint64_t cap, double timeout) {
    const DtRegistry *registry = cli->registry;
    for (size_t i = 0; i < registry->count; i++) {
        const char *language = registry->rows[i].language->name;
        DtCorpusTally tally = {0};
        DtError error;
        if (!dt_corpus_minimise(&registry->rows[i], folder_of(cli, corpus, i),
                                cap / count_sharers(cli, corpus, i), timeout, &tally, &error)) {
            return dt_cli_fail(cli, DT_EXIT_FAILED, "%s", error.message);
        }
        cap -= tally.bytes;
        put_tally(cli, language, &tally);
    }
    return DT_EXIT_CLEAN;
}

static DtExit run(DtCli *cli) {
    const char *corpus = dt_option(cli, "corpus");
    uint64_t cap = DEFAULT_CAP;
    double timeout = DT_DEFAULT_TIMEOUT;
    if (cli->operand_count != 1 || !corpus ||
        (strcmp(cli->operands[0], "minimise") != 0 && strcmp(cli->operands[0], "minimize") != 0)) {
        return dt_cli_misuse(cli, "expected: corpus minimise --corpus DIR");
    }
    if (!dt_option_size(cli, "corpus-cap", &cap) || !dt_option_duration(cli, "timeout", &timeout)) {
        return DT_EXIT_USAGE;
    }
    DIR *folder = opendir(corpus);
    if (!folder) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "--corpus %s: cannot read it: %s", corpus,
                           strerror(errno));
    }
    closedir(folder);
    return dt_become_target(cli) ? minimise(cli, corpus, cap, timeout) : DT_EXIT_FAILED;
}

static const DtOption options[] = {
    {"corpus", "DIR", "the folder that `fuzz --corpus` keeps"},
    {"corpus-cap", "SIZE", "the most to keep: 500K, 64M, 1G, ... (default: 64M)"},
    {"timeout", "TIME", "a case that takes longer is a hang (default: 10s)"},
    {0},
};

const DtCommand dt_corpus_command = {
    .name = "corpus",
    .summary = "Minimise the corpus of libFuzzer and AFL++, and cap its size",
    .operands = "minimise",
    .description = "Runs each case of the corpus, smallest first, and removes those that add no\n"
                   "coverage of the evaluators, or that do not fit under the cap.",
    .examples = "doublethink corpus minimise --corpus cases --corpus-cap 16M",
    .options = options,
    .run = run,
};
