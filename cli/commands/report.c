#include "reports/render/report.h"
#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "oracle/core/json/fields.h"
#include "reports/render/saving.h"
#include "reports/render/summary.h"

#define DEFAULT_PAGE "doublethink.html"

static const struct {
    const char *option;
    void (*put)(DtBuffer *out, const DtReport *report);
} forms[] = {{"html", dt_put_html}, {"junit", dt_put_junit}, {"markdown", dt_put_markdown}};

enum { FORMS = DT_COUNT(forms) };

static bool is_standard_output(const char *path) {
    return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

static const char *destination(DtCli *cli, const char *path) {
    return is_standard_output(path) ? "-" : dt_real_destination(path, &cli->arena);
}

static DtExit check_path(DtCli *cli, const char *const *paths, size_t form) {
    const char *path = paths[form];
    const char *option = forms[form].option;
    if (!*path) {
        return dt_cli_misuse(cli, "--%s needs the name of a file", option);
    }
    if (is_standard_output(path) && cli->json) {
        return dt_cli_misuse(cli, "--%s and --json cannot share standard output", option);
    }
    if (!is_standard_output(path) &&
        dt_belongs_to_database(path, dt_database_path(cli), &cli->arena)) {
        return dt_cli_misuse(cli, "--%s %s would overwrite a database", option, path);
    }
    for (size_t i = 0; i < form; i++) {
        if (paths[i] && strcmp(destination(cli, paths[i]), destination(cli, path)) == 0) {
            return dt_cli_misuse(cli, "--%s and --%s both name %s", forms[i].option, option, path);
        }
    }
    return DT_EXIT_CLEAN;
}

static DtExit choose_paths(DtCli *cli, const char **paths) {
    bool has_any = false;
    for (size_t i = 0; i < FORMS; i++) {
        paths[i] = dt_option(cli, forms[i].option);
        has_any = has_any || paths[i];
    }
    paths[0] = has_any ? paths[0] : DEFAULT_PAGE;
    DtExit status = DT_EXIT_CLEAN;
    for (size_t i = 0; i < FORMS && status == DT_EXIT_CLEAN; i++) {
        status = paths[i] ? check_path(cli, paths, i) : status;
    }
    return status;
}

static DtExit write_form(DtCli *cli, const DtReport *report, size_t form, const char *path) {
    if (is_standard_output(path)) {
        forms[form].put(&cli->out, report);
        return DT_EXIT_CLEAN;
    }
    DtBuffer contents = {0};
    DtError error;
    forms[form].put(&contents, report);
    bool is_saved = dt_save(path, &contents, &cli->arena, &error);
    dt_buffer_free(&contents);
    return is_saved ? DT_EXIT_CLEAN : dt_cli_fail(cli, DT_EXIT_FAILED, "%s", error.message);
}

static void put_json(DtCli *cli, const DtReport *report, const char *const *paths) {
    DtArena *arena = &cli->arena;
    DtData night = report->night_count ? dt_string(dt_tonight(report).label) : dt_null();
    DtData data = dt_with_member(arena, (DtData){0}, "night", night);
    for (DtSection section = 0; section < DT_SECTIONS; section++) {
        data = dt_with_member(arena, data, dt_sections[section].name,
                              dt_count(dt_section_size(report, section)));
    }
    for (size_t i = 0; i < FORMS; i++) {
        data = dt_with_member(arena, data, forms[i].option, dt_string_or_null(paths[i]));
    }
    dt_cli_put_json(cli, data);
}

static void put_summary(DtCli *cli, const DtReport *report, const char *const *paths) {
    for (size_t i = 0; i < FORMS; i++) {
        if (is_standard_output(paths[i])) {
            return;
        }
    }
    dt_put_format(&cli->out, "%s.\n", dt_report_headline(report, &cli->arena));
    for (size_t i = 0; i < FORMS; i++) {
        if (paths[i]) {
            dt_cli_put_text(cli, dt_format(&cli->arena, "Wrote %s\n", paths[i]));
        }
    }
}

static DtExit read_report(DtCli *cli, DtReport *report) {
    DtDatabase database;
    DtError error;
    dt_database_open(&database, dt_database_path(cli), DT_READ);
    bool has_night =
        dt_report_read(report, &database, dt_option(cli, "night"), &cli->arena, &error);
    DtExit status = dt_finish_database(cli, &database);
    return status != DT_EXIT_CLEAN || has_night
               ? status
               : dt_cli_fail(cli, DT_EXIT_USAGE, "%s: %s", database.path, error.message);
}

static DtExit run(DtCli *cli) {
    const char *paths[FORMS];
    DtReport report = {.registry = cli->registry, .database = dt_option(cli, "db")};
    DtExit status = choose_paths(cli, paths);
    status = status == DT_EXIT_CLEAN ? read_report(cli, &report) : status;
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    for (size_t i = 0; i < FORMS; i++) {
        status = paths[i] ? dt_worse_exit(status, write_form(cli, &report, i, paths[i])) : status;
    }
    if (status == DT_EXIT_CLEAN) {
        (cli->json ? put_json : put_summary)(cli, &report, paths);
    }
    return status;
}

static const DtOption options[] = {
    DT_DATABASE_OPTION,
    {"html", "FILE", "write the page (default, if no file is named: " DEFAULT_PAGE ")"},
    {"junit", "FILE", "write JUnit XML, in which new and returned buckets fail"},
    {"markdown", "FILE", "write a short summary"},
    {"night", "LABEL", "a night's label, or a UTC day (default: the latest)"},
    {0},
};

const DtCommand dt_report_command = {
    .name = "report",
    .summary = "Write what is new as a web page, JUnit XML or Markdown",
    .description = "Reports one night: its new and returned buckets, all the others, plots over\n"
                   "the nights before it, and what was never exercised. The page is one file that\n"
                   "needs no server. A FILE of - is standard output.",
    .examples = "doublethink report --db nightly.db --html report.html\n"
                "doublethink report --junit junit.xml --markdown -",
    .options = options,
    .run = run,
};
