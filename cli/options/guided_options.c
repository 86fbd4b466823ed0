#include "cli/options/guided_options.h"

#include "cli/options/options.h"
#include "fuzz/guided/corpus.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#define TARGETS "libexec/doublethink"
#define HOST "differential-libfuzzer"
#define HOW_TO_BUILD "and build the fuzz targets with `./dev fuzzers` or the CMake target `fuzzers`"

static const char *resolve(DtCli *cli, const char *path) {
    char resolved[PATH_MAX];
    return realpath(path, resolved) ? dt_format(&cli->arena, "%s", resolved) : NULL;
}

static bool holds(DtCli *cli, const char *folder, const char *program) {
    return folder && access(dt_format(&cli->arena, "%s/%s", folder, program), X_OK) == 0;
}

// Beside the program in a build tree, and one level up from bin/ once installed.
static const char *find_targets(DtCli *cli, const char *own_folder) {
    const char *named = getenv("DOUBLETHINK_TARGETS");
    if (named && *named) {
        return resolve(cli, named);
    }
    const char *beside = resolve(cli, dt_format(&cli->arena, "%s/" TARGETS, own_folder));
    return beside ? beside : resolve(cli, dt_format(&cli->arena, "%s/../" TARGETS, own_folder));
}

static char **command_line(DtCli *cli) {
    DtArena *arena = &cli->arena;
    char **words = DT_NEW_ARRAY(arena, char *, cli->given_count + cli->operand_count + 3);
    size_t count = 0;
    words[count++] = dt_format(arena, "doublethink");
    words[count++] = dt_format(arena, "%s", cli->command->name);
    for (size_t i = 0; i < cli->operand_count; i++) {
        words[count++] = dt_format(arena, "%s", cli->operands[i]);
    }
    for (const DtGivenOption *given = cli->given; given < cli->given + cli->given_count; given++) {
        const DtOption *option = cli->command->options;
        while (option->name && strcmp(option->name, given->name) != 0) {
            option++;
        }
        words[count++] =
            dt_format(arena, "--%s%s%s", given->name, option->value ? "=" : "", given->value);
    }
    words[count] = NULL;
    return words;
}

const char *dt_become_target(DtCli *cli) {
    const char *self = resolve(cli, "/proc/self/exe");
    const char *name = self ? strrchr(self, '/') + 1 : "";
    const char *own_folder =
        self ? dt_format(&cli->arena, "%.*s", (int)(name - 1 - self), self) : "";
    if (strcmp(name, HOST) == 0) {
        return own_folder;
    }
    const char *folder = find_targets(cli, own_folder);
    if (!holds(cli, folder, HOST)) {
        dt_cli_fail(cli, DT_EXIT_FAILED,
                    "cannot find " TARGETS "/" HOST ": install libFuzzer (Debian's packages clang "
                    "and libclang-rt-dev), " HOW_TO_BUILD);
        return NULL;
    }
    const char *program = dt_format(&cli->arena, "%s/" HOST, folder);
    setenv("ASAN_OPTIONS", "detect_leaks=0", 0); // that check needs ptrace, which containers deny
    execv(program, command_line(cli));
    dt_cli_fail(cli, DT_EXIT_FAILED, "cannot run %s: %s", program, strerror(errno));
    return NULL;
}

static bool is_on_path(DtCli *cli, const char *program) {
    for (const char *rest = getenv("PATH"); rest && *rest; rest += *rest == ':') {
        int length = (int)strcspn(rest, ":");
        if (holds(cli, dt_format(&cli->arena, "%.*s", length, rest), program)) {
            return true;
        }
        rest += length;
    }
    return false;
}

bool dt_has_engine(DtCli *cli, DtDriver driver) {
    const char *self = resolve(cli, "/proc/self/exe");
    const char *folder = find_targets(
        cli, self ? dt_format(&cli->arena, "%.*s", (int)(strrchr(self, '/') - self), self) : "");
    return holds(cli, folder, HOST) &&
           (driver != DT_AFL ||
            (is_on_path(cli, "afl-fuzz") && holds(cli, folder, "differential-afl")));
}

static DtExit check_options(DtCli *cli, DtDriver driver) {
    static const char *const blind_only[] = {"count", "only", "against", "against-each"};
    uint64_t cap = 0;
    if (!dt_option_size(cli, "corpus-cap", &cap)) {
        return DT_EXIT_USAGE;
    }
    if (cap && !dt_option(cli, "corpus")) {
        return dt_cli_misuse(cli, "--corpus-cap needs --corpus");
    }
    if (driver == DT_BLIND && dt_option(cli, "corpus")) {
        return dt_cli_misuse(cli, "--corpus needs --driver libfuzzer or --driver afl");
    }
    for (size_t i = 0; driver != DT_BLIND && i < DT_COUNT(blind_only); i++) {
        if (dt_option(cli, blind_only[i])) {
            return dt_cli_misuse(cli, "--%s does not go with --driver %s", blind_only[i],
                                 dt_driver_names[driver]);
        }
    }
    return DT_EXIT_CLEAN;
}

// With the folders above it. NULL, with errno set, on failure.
static const char *make_folder(DtCli *cli, char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        bool made = mkdir(path, 0777) == 0 || errno == EEXIST;
        *slash = '/';
        if (!made) {
            return NULL;
        }
    }
    return access(path, R_OK | W_OK | X_OK) == 0 ? resolve(cli, path) : NULL;
}

DtExit dt_open_guided_run(DtCli *cli, const DtSettings *settings, DtGuidedRun *run) {
    DtDriver driver = settings->driver;
    DtExit status = check_options(cli, driver);
    if (status != DT_EXIT_CLEAN || driver == DT_BLIND) {
        return status;
    }
    if (driver == DT_AFL && !is_on_path(cli, "afl-fuzz")) {
        return dt_cli_fail(cli, DT_EXIT_FAILED,
                           "cannot find afl-fuzz: install AFL++ (Debian's package afl++)");
    }
    run->targets = dt_become_target(cli);
    if (!run->targets) {
        return DT_EXIT_FAILED;
    }
    if (driver == DT_AFL && !holds(cli, run->targets, "differential-afl")) {
        return dt_cli_fail(cli, DT_EXIT_FAILED,
                           "cannot find %s/differential-afl: install AFL++ (Debian's package "
                           "afl++), " HOW_TO_BUILD,
                           run->targets);
    }
    const char *corpus = dt_option(cli, "corpus");
    if (corpus) {
        char *path = dt_format(&cli->arena, "%s/%s/", corpus, settings->row->language->name);
        errno = ENOENT;
        run->corpus = *corpus ? make_folder(cli, path) : NULL;
        if (!run->corpus) {
            return dt_cli_fail(cli, DT_EXIT_USAGE, "--corpus %s: cannot keep cases there: %s",
                               corpus, strerror(errno));
        }
    }

    return DT_EXIT_CLEAN;
}

DtExit dt_cap_corpus(DtCli *cli, const DtSettings *settings, const DtGuidedRun *run,
                     DtExit status) {
    uint64_t cap = 0;
    if (!run->corpus || !dt_option_size(cli, "corpus-cap", &cap) || !cap || !dt_cli_flush(cli)) {
        return status;
    }
    DtCorpusTally tally = {0};
    DtError error;
    return dt_corpus_minimise(settings->row, run->corpus, cap, settings->timeout, &tally, &error)
               ? status
               : dt_cli_fail(cli, DT_EXIT_FAILED, "%s", error.message);
}
