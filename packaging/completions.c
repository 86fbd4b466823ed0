#include "packaging/generate.h"

typedef enum { NOTHING, PATHS, COMMANDS, LANGUAGES, FIXES } Offer;

typedef struct {
    DtBuffer *out;
    const DtRegistry *registry;
    const DtCommand *command;
} Completion;

// By what --help calls the value. Operands are described in the same words.
static Offer offer_for_value(const char *value) {
    static const char *const paths[] = {"FILE", "DIR", "FOLDER", "PATH", "CONFIG"};
    for (size_t i = 0; value && i < DT_COUNT(paths); i++) {
        if (strstr(value, paths[i])) {
            return PATHS;
        }
    }
    return !value                          ? NOTHING
           : strcmp(value, "COMMAND") == 0 ? COMMANDS
           : strcmp(value, "FIXES") == 0   ? FIXES
                                           : NOTHING;
}

static Offer offer_for(const DtOption *option) {
    return strcmp(option->name, "lang") == 0 ? LANGUAGES : offer_for_value(option->value);
}

// Each word follows a space.
static void put_words(const Completion *completion, const DtOption *option) {
    static const char *const dialects[] = {"published", "corrected", "random"};
    Offer offer = offer_for(option);
    for (size_t i = 0; offer == FIXES && i < DT_COUNT(dialects); i++) {
        if (strstr(option->help, dialects[i])) {
            dt_put_format(completion->out, " %s", dialects[i]);
        }
    }
    for (size_t i = 0; i < completion->registry->count; i++) {
        const DtLanguage *language = completion->registry->rows[i].language;
        if (offer == LANGUAGES) {
            dt_put_format(completion->out, " %s", language->name);
        }
        for (size_t fix = 0; offer == FIXES && fix < language->fix_count; fix++) {
            dt_put_format(completion->out, " %s", language->fixes[fix].name);
        }
    }
}

static void put_options(const Completion *completion,
                        void (*put)(const Completion *, const DtOption *)) {
    const DtOption *const tables[] = {completion->command->options, dt_common_options};
    for (size_t i = 0; i < DT_COUNT(tables); i++) {
        for (const DtOption *option = tables[i]; option && option->name; option++) {
            put(completion, option);
        }
    }
}

// Within single quotes. The shell reads each of `special` as itself only after a backslash.
static void put_quoted(DtBuffer *out, const char *text, const char *special) {
    for (; *text; text++) {
        if (*text == '\'') {
            dt_put(out, "'\\''");
        } else {
            dt_put_format(out, "%s%c", strchr(special, *text) ? "\\" : "", *text);
        }
    }
}

static void put_command_names(DtBuffer *out) {
    for (const DtCommand *const *command = dt_commands; *command; command++) {
        dt_put_format(out, " %s", (*command)->name);
    }
}

static void put_bash_flag(const Completion *completion, const DtOption *option) {
    dt_put_format(completion->out, " --%s", option->name);
}

static void put_bash_value(const Completion *completion, const DtOption *option) {
    if (!option->value) {
        return;
    }
    Offer offer = offer_for(option);
    dt_put_format(completion->out, "    '%s --%s') paths=%s words='", completion->command->name,
                  option->name, offer == PATHS || offer == COMMANDS ? "yes" : "no");
    put_words(completion, option);
    dt_put(completion->out, "' ;;\n");
}

void dt_put_bash_completion(DtBuffer *out, const DtRegistry *registry) {
    dt_put(out, "# shellcheck shell=bash\n"
                "_doublethink() {\n"
                "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}\n"
                "    local command=${COMP_WORDS[1]} words='' paths=no\n"
                "    # Bash cuts --name=value in three.\n"
                "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
                "    [[ $word == = ]] && word=''\n"
                "    ((COMP_CWORD == 1)) && command='' before=''\n"
                "    case \"$command $before\" in\n"
                "    ' ') words='help --help --version");
    put_command_names(out);
    dt_put(out, "' ;;\n    'help help') words='");
    put_command_names(out);
    dt_put(out, "' ;;\n");
    for (const DtCommand *const *command = dt_commands; *command; command++) {
        Completion completion = {out, registry, *command};
        put_options(&completion, put_bash_value);
        bool takes_paths = offer_for_value((*command)->operands) == PATHS;
        dt_put_format(out, "    '%s '*) %swords='", (*command)->name,
                      takes_paths ? "paths=yes && [[ $word == -* ]] && " : "");
        put_options(&completion, put_bash_flag);
        dt_put(out, "' ;;\n");
    }
    dt_put(out, "    esac\n"
                "    # In a list with commas, the last item is completed.\n"
                "    mapfile -t COMPREPLY < <(\n"
                "        compgen -W \"$words\" -P \"${word%\"${word##*,}\"}\" -- \"${word##*,}\")\n"
                "    [[ $paths == no ]] || compopt -o default\n"
                "}\n"
                "complete -F _doublethink doublethink\n");
}

static void put_zsh_option(const Completion *completion, const DtOption *option) {
    DtBuffer *out = completion->out;
    Offer offer = offer_for(option);
    dt_put_format(out, " \\\n        '*--%s%s[", option->name, option->value ? "=" : "");
    put_quoted(out, option->help, "\\[]");
    dt_put_char(out, ']');
    if (option->value) {
        dt_put_char(out, ':');
        put_quoted(out, option->value, "\\:");
        dt_put(out, offer == PATHS ? ":_files" : offer == COMMANDS ? ":_cmdstring" : ":");
    }
    if (offer == LANGUAGES || offer == FIXES) {
        dt_put(out, "_sequence compadd -");
        put_words(completion, option);
    }
    dt_put_char(out, '\'');
}

void dt_put_zsh_completion(DtBuffer *out, const DtRegistry *registry) {
    dt_put(out, "#compdef doublethink\n"
                "local -a known=(\n"
                "    'help:Describe a command'\n");
    for (const DtCommand *const *command = dt_commands; *command; command++) {
        dt_put_format(out, "    '%s:", (*command)->name);
        put_quoted(out, (*command)->summary, "\\");
        dt_put(out, "'\n");
    }
    dt_put(out, ")\n"
                "if ((CURRENT == 2)) || [[ $words[2] == help ]]; then\n"
                "    _describe command known\n"
                "    return\n"
                "fi\n"
                "shift words\n"
                "((CURRENT--))\n"
                "case $words[1] in\n");
    for (const DtCommand *const *command = dt_commands; *command; command++) {
        dt_put_format(out, "%s)\n    _arguments -S", (*command)->name);
        put_options(&(Completion){out, registry, *command}, put_zsh_option);
        if ((*command)->operands) {
            dt_put_format(out, " '*:operand:%s'",
                          offer_for_value((*command)->operands) == PATHS ? "_files" : "");
        }
        dt_put(out, " ;;\n");
    }
    dt_put(out, "esac\n");
}

static void put_fish_description(DtBuffer *out, const char *text) {
    dt_put(out, " -d '");
    put_quoted(out, text, "\\");
    dt_put(out, "'\n");
}

static void put_fish_condition(DtBuffer *out, const char *command) {
    dt_put_format(out, "complete -c doublethink -n '__doublethink_runs %s'", command);
}

static void put_fish_option(const Completion *completion, const DtOption *option) {
    Offer offer = offer_for(option);
    put_fish_condition(completion->out, completion->command->name);
    dt_put_format(completion->out, " -l %s", option->name);
    if (offer == PATHS || offer == COMMANDS) {
        dt_put(completion->out, " -r -F");
    } else if (option->value) {
        dt_put(completion->out, " -x -a '");
        put_words(completion, option);
        dt_put_char(completion->out, '\'');
    }
    put_fish_description(completion->out, option->help);
}

void dt_put_fish_completion(DtBuffer *out, const DtRegistry *registry) {
    dt_put(out, "function __doublethink_runs\n"
                "    set -l words (commandline -opc)\n"
                "    test \"$words[2]\" = \"$argv\"\n"
                "end\n"
                "complete -c doublethink -f\n"
                "complete -c doublethink -n __doublethink_runs -a help -d 'Describe a command'\n");
    for (const DtCommand *const *command = dt_commands; *command; command++) {
        dt_put_format(out,
                      "complete -c doublethink -n '__doublethink_runs; or __doublethink_runs help' "
                      "-a %s",
                      (*command)->name);
        put_fish_description(out, (*command)->summary);
        put_options(&(Completion){out, registry, *command}, put_fish_option);
        if (offer_for_value((*command)->operands) == PATHS) {
            put_fish_condition(out, (*command)->name);
            dt_put(out, " -F\n");
        }
    }
}
