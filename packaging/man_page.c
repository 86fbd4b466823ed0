#include "packaging/generate.h"

// What roff would take for a request, or set as a dash or a quote that a shell does not know.
static void put_escaped(DtBuffer *out, const char *text) {
    static const char special[] = "\\-'`^~";
    static const char *const escapes[] = {"\\e", "\\-", "\\(aq", "\\(ga", "\\(ha", "\\(ti"};
    for (const char *at = text; *at; at++) {
        const char *found = strchr(special, *at);
        if (*at == '.' && (at == text || at[-1] == '\n')) {
            dt_put(out, "\\&");
        }
        if (found) {
            dt_put(out, escapes[found - special]);
        } else {
            dt_put_char(out, *at);
        }
    }
}

static void put_between(DtBuffer *out, const char *before, const char *text, const char *after) {
    dt_put(out, before);
    put_escaped(out, text);
    dt_put(out, after);
}

static void put_options(DtBuffer *out, const DtOption *options) {
    for (const DtOption *option = options; option && option->name; option++) {
        put_between(out, ".TP\n\\fB\\-\\-", option->name, "\\fR");
        if (option->value) {
            put_between(out, " \\fI", option->value, "\\fR");
        }
        put_between(out, "\n", option->help, "\n");
    }
}

static void put_command(DtBuffer *out, const DtCommand *command) {
    put_between(out, ".SS doublethink ", command->name, " [OPTION]...");
    put_between(out, " ", command->operands ? command->operands : "", "\n");
    put_between(out, "", command->description, "\n");
    put_options(out, command->options);
    put_between(out, ".PP\n.RS 4\n.EX\n", command->examples, "\n.EE\n.RE\n");
}

void dt_put_man_page(DtBuffer *out, const DtRegistry *registry) {
    dt_put_format(out, ".TH DOUBLETHINK 1 \"\" \"doublethink %s\" \"User Commands\"\n",
                  dt_version());
    dt_put(out, ".nh\n.ad l\n"
                ".SH NAME\n"
                "doublethink \\- differential test oracle and fuzzer for languages with a formal "
                "semantics\n"
                ".SH SYNOPSIS\n"
                "\\fBdoublethink\\fR \\fICOMMAND\\fR [\\fIOPTION\\fR]... [\\fIFILE\\fR]...\n"
                ".br\n\\fBdoublethink help\\fR [\\fICOMMAND\\fR]\n"
                ".br\n\\fBdoublethink \\-\\-version\\fR\n"
                ".SH DESCRIPTION\n"
                "Doublethink generates well-typed programs, runs each on a reference evaluator "
                "and on another implementation, and compares their outcomes.\n"
                "The file \\fB\\-\\fR is standard input.\n");
    for (const DtCommand *const *command = dt_commands; *command; command++) {
        put_between(out, ".TP 12\n\\fB", (*command)->name, "\\fR\n");
        put_between(out, "", (*command)->summary, "\n");
    }
    dt_put(out, ".SH OPTIONS\nEvery command has these.\n");
    put_options(out, dt_common_options);
    dt_put(out, ".SH COMMANDS\n");
    for (const DtCommand *const *command = dt_commands; *command; command++) {
        put_command(out, *command);
    }
    dt_put(out, ".SH LANGUAGES\n");
    for (size_t i = 0; i < registry->count; i++) {
        put_between(out, ".TP 12\n\\fB", registry->rows[i].language->name, "\\fR\n");
        put_between(out, "programs are in files that end in ",
                    registry->rows[i].language->extension, "\n");
    }
    put_between(out, ".SH EXIT STATUS\n", dt_exit_status_help, "\n");
    dt_put(out, ".SH FILES\nThese are under the prefix of the installation, such as /usr.\n"
                ".TP\nshare/doc/doublethink/README.md\nthe start of the manual\n"
                ".TP\nshare/doublethink/corpus/\nthe bundled suite, and example programs\n"
                ".TP\nlibexec/doublethink/\nthe targets for libFuzzer and AFL++\n");
}
