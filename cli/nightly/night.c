#include "cli/nightly/night.h"

#include "fuzz/os/subprocess.h"
#include "oracle/core/json/fields.h"
#include "oracle/core/json/json.h"
#include "reports/model/wording.h"

#include <errno.h>
#include <sys/stat.h>
#include <sys/wait.h>

typedef struct {
    DtNightRun *night;
    const DtNightStep *step;
    DtArena arena; // holds the latest line
    bool has_spoken, has_summed_up;
} Listener;

void dt_night_fail(DtNightRun *night, const char *message) {
    if (dt_add_new_word(&night->cli->arena, &night->failures, message)) {
        dt_cli_fail(night->cli, DT_EXIT_FAILED, "%s", message);
    }
}

bool dt_night_make_parents(DtNightRun *night, const char *path) {
    DtArena *arena = &night->cli->arena;
    for (const char *end = strchr(path + 1, '/'); end && !night->only_plans;
         end = strchr(end + 1, '/')) {
        const char *parent = dt_text_copy(arena, path, (size_t)(end - path)).bytes;
        struct stat status;
        if (stat(parent, &status) != 0 && mkdir(parent, 0777) != 0 && errno != EEXIST) {
            dt_night_fail(night, dt_format(arena, "%s: cannot make this directory: %s", parent,
                                           strerror(errno)));
            return false;
        }
    }
    return true;
}

DtNightStep dt_night_step(DtNightRun *night, const char *name, const char *const *command) {
    DtNightStep step = {.name = name};
    dt_add_word(&night->cli->arena, &step.words, "doublethink");
    for (; *command; command++) {
        dt_add_word(&night->cli->arena, &step.words, *command);
    }
    dt_add_word(&night->cli->arena, &step.words, "--json");
    return step;
}

static void read_line(void *context, const char *line, size_t length) {
    Listener *listener = context;
    DtError error;
    dt_arena_reset(&listener->arena);
    DtData event;
    listener->has_spoken = dt_json_parse(line, length, &listener->arena, &event, &error);
    listener->has_summed_up = listener->has_spoken && dt_member(event, "buckets").kind != DT_ABSENT;
    if (listener->has_spoken && listener->step->read_event) {
        listener->step->read_event(listener->night, event);
    }
}

static const char *command_line(DtArena *arena, DtWords words) {
    DtBuffer text = {0};
    dt_put(&text, words.items[0]);
    for (size_t i = 1; i < words.count; i++) {
        const char *word = words.items[i];
        size_t name = strncmp(word, "--", 2) == 0 ? strcspn(word, "=") : strlen(word);
        dt_put_shell_word(&text, dt_text_copy(arena, word, name).bytes);
        if (word[name]) {
            dt_put_shell_word(&text, word + name + 1);
        }
    }
    return dt_keep_text(arena, &text);
}

static void announce(DtNightRun *night, const DtNightStep *step) {
    DtCli *cli = night->cli;
    const char *command = command_line(&cli->arena, step->words);
    if (cli->json) {
        dt_cli_put_json(cli, DT_OBJECT_OF(&cli->arena, {"event", dt_string("step")},
                                          {"step", dt_string(step->name)},
                                          {"command", dt_string(command)}));
    } else {
        dt_cli_put_text(cli,
                        night->only_plans ? command : dt_format(&cli->arena, "== %s", step->name));
        dt_put_char(&cli->out, '\n');
    }
    dt_cli_flush(cli);
}

// NULL if the step did its work, or was stopped on purpose.
static const char *trouble(DtNightRun *night, const DtNightStep *step, int status) {
    DtArena *arena = &night->cli->arena;
    if (status == -1) {
        return dt_format(arena, "it could not be started: %s", strerror(errno));
    }
    if (WIFEXITED(status)) {
        return WEXITSTATUS(status) <= DT_EXIT_FOUND
                   ? NULL
                   : dt_format(arena, "exit status %d", WEXITSTATUS(status));
    }
    int number = WTERMSIG(status);
    bool was_stopped = night->interrupted && !step->must_finish &&
                       (number == SIGINT || number == SIGTERM || number == SIGHUP);
    return was_stopped ? NULL : dt_format(arena, "signal %d (%s)", number, strsignal(number));
}

void dt_night_run(DtNightRun *night, DtNightStep step) {
    DtArena *arena = &night->cli->arena;
    night->interrupted |= dt_signals_take(&night->signals).interrupt;
    if (night->interrupted && !step.must_finish) {
        return;
    }
    announce(night, &step);
    if (night->only_plans) {
        return;
    }
    Listener listener = {.night = night, .step = &step};
    DtSubprocess subprocess = {step.words.items, night->config.directory, step.must_finish,
                               read_line, &listener};
    int status = dt_subprocess_run(&subprocess, &night->signals, &night->interrupted);
    const char *cause = trouble(night, &step, status);
    if (!cause && WIFEXITED(status) && WEXITSTATUS(status) && !listener.has_spoken) {
        // Every step that finds something says so. A sanitizer, too, exits with 1.
        cause = "exit status 1, with no result";
    }
    bool is_undecided = step.may_decide_nothing && listener.has_summed_up && WIFEXITED(status) &&
                        WEXITSTATUS(status) == DT_EXIT_FAILED;
    if (cause && !is_undecided) {
        dt_night_fail(night, dt_format(arena, "the step \"%s\" failed: %s", step.name, cause));
    }
    dt_arena_free(&listener.arena);
}
