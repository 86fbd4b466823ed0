#include "cli/cli.h"

#include "cli/help.h"
#include "cli/options/options.h"
#include "oracle/core/case/names.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

const char *dt_version(void) {
    return DT_VERSION;
}

static bool is(const char *word, const char *wanted) {
    return strcmp(word, wanted) == 0;
}

static bool asks_for_help(const char *word) {
    return is(word, "--help") || is(word, "-h");
}

// A language's name is also a topic for `help`.
static bool find_command(DtCli *cli, const char *name, bool is_topic) {
    DtSuggestion suggestion = {.wanted = name + strspn(name, "-")};
    for (const DtCommand *const *command = dt_commands; *command; command++) {
        if (is(name, (*command)->name)) {
            cli->command = *command;
            return true;
        }
        dt_suggestion_offer(&suggestion, (*command)->name);
    }
    dt_suggestion_offer(&suggestion, "help");
    dt_suggestion_offer(&suggestion, "version");
    for (size_t i = 0; is_topic && i < cli->registry->count; i++) {
        dt_suggestion_offer(&suggestion, cli->registry->rows[i].language->name);
    }
    suggestion.wanted = name;
    DtError error;
    dt_fail_unknown(&error, "command", &suggestion);
    dt_cli_misuse(cli, "%s%s", error.message,
                  *name == '-' && !suggestion.best ? "; options go after the command" : "");
    return false;
}

// `flag` has its dashes.
static const DtOption *find_option(DtCli *cli, const char *flag) {
    const DtOption *const tables[] = {cli->command->options, dt_common_options};
    DtSuggestion suggestion = {.wanted = flag + strspn(flag, "-")};
    for (size_t i = 0; i < DT_COUNT(tables); i++) {
        for (const DtOption *option = tables[i]; option && option->name; option++) {
            if (flag[1] == '-' && is(flag + 2, option->name)) {
                return option;
            }
            dt_suggestion_offer(&suggestion, option->name);
        }
    }
    suggestion.wanted = flag;
    suggestion.best = suggestion.best ? dt_format(&cli->arena, "--%s", suggestion.best) : NULL;
    DtError error;
    dt_fail_unknown(&error, "option", &suggestion);
    dt_cli_misuse(cli, "%s", error.message);
    return NULL;
}

// Returns how many words the option took, or 0 if it is wrong. `words` ends in NULL.
static size_t read_option(DtCli *cli, char *const *words) {
    size_t length = strcspn(words[0], "=");
    const char *attached = words[0][length] ? words[0] + length + 1 : NULL;
    const DtOption *option = find_option(cli, dt_text_copy(&cli->arena, words[0], length).bytes);
    if (!option) {
        return 0;
    }
    if (!option->value && attached) {
        dt_cli_misuse(cli, "--%s takes no value", option->name);
        return 0;
    }
    bool takes_next = option->value && !attached;
    if (takes_next && (!words[1] || strncmp(words[1], "--", 2) == 0)) {
        dt_cli_misuse(cli, "--%s needs a value: --%s %s", option->name, option->name,
                      option->value);
        return 0;
    }
    const char *value = takes_next ? words[1] : attached;
    cli->given[cli->given_count++] = (DtGivenOption){option->name, value ? value : ""};
    return takes_next ? 2 : 1;
}

static bool read_arguments(DtCli *cli, char *const *words, size_t count) {
    cli->operands = DT_NEW_ARRAY(&cli->arena, const char *, count);
    cli->given = DT_NEW_ARRAY(&cli->arena, DtGivenOption, count);
    bool only_operands = false;
    for (size_t i = 0, taken = 1; i < count; i += taken) {
        taken = 1;
        if (only_operands || words[i][0] != '-' || is(words[i], "-")) {
            cli->operands[cli->operand_count++] = words[i];
        } else if (is(words[i], "--")) {
            only_operands = true;
        } else {
            taken = read_option(cli, words + i);
        }
        if (!taken) {
            return false;
        }
    }
    if (cli->operand_count && !cli->command->operands) {
        dt_cli_misuse(cli, "%s takes only options, but was given \"%s\"", cli->command->name,
                      cli->operands[0]);
        return false;
    }
    cli->json = dt_option(cli, "json") != NULL;
    return true;
}

static DtExit run_command(DtCli *cli, char *const *words, size_t count) {
    for (size_t i = 0; i < count && !is(words[i], "--"); i++) {
        if (asks_for_help(words[i])) {
            dt_put_command_help(&cli->out, cli->command);
            return DT_EXIT_CLEAN;
        }
    }
    return read_arguments(cli, words, count) ? cli->command->run(cli) : DT_EXIT_USAGE;
}

static DtExit help(DtCli *cli, const char *topic) {
    DtError unused;
    const DtRegistryRow *row = topic ? dt_find_language(cli->registry, topic, &unused) : NULL;
    if (!topic || is(topic, "help") || asks_for_help(topic)) {
        dt_put_overview(&cli->out, cli->registry);
    } else if (row) {
        dt_put_language_help(&cli->out, row);
    } else if (find_command(cli, topic, true)) {
        dt_put_command_help(&cli->out, cli->command);
    } else {
        return DT_EXIT_USAGE;
    }
    return DT_EXIT_CLEAN;
}

static DtExit dispatch(DtCli *cli, char *const *words, size_t count) {
    if (count == 0) {
        DtBuffer overview = {0};
        dt_put_overview(&overview, cli->registry);
        dt_cli_say(cli, dt_buffer_text(&overview));
        dt_buffer_free(&overview);
        return DT_EXIT_USAGE;
    }
    if (is(words[0], "help") || asks_for_help(words[0])) {
        return help(cli, words[1]);
    }
    if (is(words[0], "--version") || is(words[0], "version")) {
        dt_put_format(&cli->out, "doublethink %s\n", dt_version());
        return DT_EXIT_CLEAN;
    }
    return find_command(cli, words[0], false) ? run_command(cli, words + 1, count - 1)
                                              : DT_EXIT_USAGE;
}

// A handler, because the programs that we start would inherit SIG_IGN.
static void survive_failed_write(int number) {
    (void)number;
}

int dt_cli_main(const DtRegistry *registry, int argc, char **argv) {
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = survive_failed_write}, NULL);
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = survive_failed_write}, NULL);
    DtCli cli = {.registry = registry, .to_terminal = isatty(STDOUT_FILENO)};
    DtExit status = dispatch(&cli, argv + 1, argc > 0 ? (size_t)argc - 1 : 0);
    if (!dt_cli_flush(&cli) && cli.output_errno != EPIPE) {
        status = dt_cli_fail(&cli, DT_EXIT_FAILED, "cannot write to standard output: %s",
                             strerror(cli.output_errno));
    }
    dt_buffer_free(&cli.out);
    dt_arena_free(&cli.arena);
    return (int)status;
}
