#include "cli/output/statistics.h"

#include "cli/output/style.h"
#include "oracle/core/json/fields.h"
#include "reports/model/wording.h"

typedef struct {
    const char *name, *heading, *key;
} Category;

static const Category categories[] = {
    {DT_NODE_CATEGORY, "Kinds of node", "kinds"},
    {DT_RULE_CATEGORY, "Rules", "rules"},
    {DT_ERROR_RULE_CATEGORY, "Error rules", "error_rules"},
};

DtStatistics dt_census_statistics(DtCensus *census, const DtLanguage *language, DtArena *arena) {
    const DtSchema *schema = language->schema;
    DtCoverageCount *reaches =
        DT_NEW_ARRAY(arena, DtCoverageCount, schema->kind_count + language->rule_count);
    size_t count = 0;
    for (size_t k = 0; k < schema->kind_count; k++) {
        if (!schema->kinds[k].is_record) {
            reaches[count++] = (DtCoverageCount){DT_NODE_CATEGORY, schema->kinds[k].name,
                                                 census->kind_counts[k], census->kind_cases[k]};
        }
    }
    for (size_t r = 0; r < language->rule_count; r++) {
        const DtRule *rule = &language->rules[r];
        reaches[count++] =
            (DtCoverageCount){rule->rejects ? DT_ERROR_RULE_CATEGORY : DT_RULE_CATEGORY, rule->name,
                              census->rule_counts[r], census->rule_cases[r]};
    }
    DtTotals totals = {.ok = census->by_status[DT_OK],
                       .error = census->by_status[DT_ERROR],
                       .nodes = census->nodes};
    totals.inconclusive = census->cases - totals.ok - totals.error;
    DtSpread spread = dt_census_spread(census);
    return (DtStatistics){language->name, totals, reaches, count,
                          dt_duplicate(arena, &spread, sizeof spread)};
}

static double per_case(const DtStatistics *statistics, uint64_t amount) {
    uint64_t cases = dt_total_cases(&statistics->totals);
    return cases ? (double)amount / (double)cases : 0;
}

// The names of a category: all, each with its count or its cases, or only the unreached.
typedef enum { COUNTS, CASES, UNREACHED } Listing;

static DtData listing(const DtStatistics *statistics, const Category *category, Listing wanted,
                      DtArena *arena) {
    const char **names = DT_NEW_ARRAY(arena, const char *, statistics->reach_count);
    DtData *items = DT_NEW_ARRAY(arena, DtData, statistics->reach_count);
    size_t count = 0;
    for (size_t i = 0; i < statistics->reach_count; i++) {
        const DtCoverageCount *reach = &statistics->reaches[i];
        if (strcmp(reach->category, category->name) == 0 &&
            (wanted != UNREACHED || reach->count == 0)) {
            names[count] = reach->name;
            items[count++] = wanted == UNREACHED
                                 ? dt_string(reach->name)
                                 : dt_count(wanted == COUNTS ? reach->count : reach->cases);
        }
    }
    return wanted == UNREACHED ? dt_array(items, count) : dt_object(names, items, count);
}

static DtData listings(const DtStatistics *statistics, Listing wanted, DtArena *arena) {
    DtData data = {0};
    for (size_t i = 0; i < DT_COUNT(categories); i++) {
        data = dt_with_member(arena, data, categories[i].key,
                              listing(statistics, &categories[i], wanted, arena));
    }
    return data;
}

static DtData to_data(const DtStatistics *statistics, DtArena *arena) {
    const DtTotals *totals = &statistics->totals;
    const DtSpread *spread = statistics->spread;
    return DT_OBJECT_OF(arena, {"language", dt_string(statistics->language)},
                        {"cases", dt_count(dt_total_cases(totals))}, {"ok", dt_count(totals->ok)},
                        {"error", dt_count(totals->error)},
                        {"inconclusive", dt_count(totals->inconclusive)},
                        {"findings", spread ? dt_null() : dt_count(totals->findings)},
                        {"nodes", dt_count(totals->nodes)},
                        {"mean_nodes", dt_number(per_case(statistics, totals->nodes))},
                        {"median_nodes", spread ? dt_number(spread->median_nodes) : dt_null()},
                        {"max_nodes", spread ? dt_count(spread->most_nodes) : dt_null()},
                        {"duplicates", spread ? dt_count(spread->duplicates) : dt_null()},
                        {"counts", listings(statistics, COUNTS, arena)},
                        {"cases_with", spread ? listings(statistics, CASES, arena) : dt_null()},
                        {"unreached", listings(statistics, UNREACHED, arena)});
}

static void put_share(DtCli *cli, const DtStatistics *statistics, const char *name,
                      uint64_t cases) {
    dt_put_format(&cli->out, "  %-32s %13s  %6.2f%%\n", name, dt_grouped(&cli->arena, cases),
                  100 * per_case(statistics, cases));
}

static void put_totals(DtCli *cli, const DtStatistics *statistics) {
    const DtTotals *totals = &statistics->totals;
    const DtSpread *spread = statistics->spread;
    DtStyle style = dt_style();
    dt_put_format(&cli->out, "%s%s of ", style.strong,
                  dt_counted(&cli->arena, dt_total_cases(totals), "case"));
    dt_cli_put_text(cli, statistics->language);
    dt_put_format(&cli->out, "%s\n", style.plain);
    put_share(cli, statistics, "ok", totals->ok);
    put_share(cli, statistics, "error", totals->error);
    put_share(cli, statistics, "inconclusive", totals->inconclusive);
    put_share(cli, statistics, spread ? "duplicates" : "findings",
              spread ? spread->duplicates : totals->findings);
    dt_put_format(&cli->out, "  nodes: mean %.1f", per_case(statistics, totals->nodes));
    if (spread) {
        dt_put_format(&cli->out, ", median %g, max %s", spread->median_nodes,
                      dt_grouped(&cli->arena, spread->most_nodes));
    }
    dt_put_char(&cli->out, '\n');
}

static void put_category(DtCli *cli, const DtStatistics *statistics, const Category *category) {
    DtArena *arena = &cli->arena;
    DtData counts = listing(statistics, category, COUNTS, arena);
    DtData cases = listing(statistics, category, CASES, arena);
    DtData unreached = listing(statistics, category, UNREACHED, arena);
    if (counts.count == 0) {
        return;
    }
    DtStyle style = dt_style();
    dt_put_format(&cli->out, "\n%s%-34s %13s%s%s\n", style.strong,
                  dt_format(arena, "%s: %u of %u reached", category->heading,
                            counts.count - unreached.count, counts.count),
                  "times", statistics->spread ? "    cases" : "", style.plain);
    for (size_t i = 0; i < counts.count; i++) {
        uint64_t count = (uint64_t)counts.items[i].number;
        if (count == 0) {
            continue;
        }
        dt_cli_put_text(cli,
                        dt_format(arena, "  %-32s %13s", counts.keys[i], dt_grouped(arena, count)));
        if (statistics->spread) {
            dt_put_format(&cli->out, "  %6.2f%%",
                          100 * per_case(statistics, (uint64_t)cases.items[i].number));
        }
        dt_put_char(&cli->out, '\n');
    }
    for (size_t i = 0; i < unreached.count; i++) {
        dt_cli_put_text(cli,
                        dt_format(arena, "  %-32s %13s\n", unreached.items[i].string, "unreached"));
    }
}

void dt_put_statistics(DtCli *cli, const DtStatistics *statistics) {
    if (cli->json) {
        dt_cli_put_json(cli, to_data(statistics, &cli->arena));
        return;
    }
    put_totals(cli, statistics);
    for (size_t i = 0; i < DT_COUNT(categories); i++) {
        put_category(cli, statistics, &categories[i]);
    }
}
