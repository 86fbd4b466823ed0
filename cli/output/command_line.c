#include "cli/output/command_line.h"

#include "cli/options/options.h"
#include "oracle/core/case/names.h"
#include "oracle/core/json/fields.h"
#include "reports/model/wording.h"

#include <inttypes.h>

// All count but those listed, so a new option is recorded without being named here.
const char *dt_deciding_options(DtCli *cli, const DtSettings *settings) {
    static const char *const others[] = {"seed",   "db",     "count",        "time",        "jobs",
                                         "shard",  "only",   "max-findings", "near-misses", "night",
                                         "resume", "corpus", "corpus-cap",   NULL};
    DtBuffer text = {0};
    dt_put_format(&text, "--near-misses %u --seed %" PRIu64, settings->generation.near_misses,
                  settings->seed);
    for (const DtOption *option = cli->command->options; option->name; option++) {
        const char *value = dt_option(cli, option->name);
        if (value && strcmp(option->name, "flip") == 0) { // which may be given several times
            value = dt_fixes_text(settings->row->language, settings->flipped, &cli->arena);
        }
        unsigned index = 0;
        DtError unused;
        if (value && !dt_find_name(others, option->name, "option", &index, &unused)) {
            dt_put_format(&text, " --%s", option->name);
            if (option->value) {
                dt_put_shell_word(&text, value);
            }
        }
    }
    return dt_keep_text(&cli->arena, &text);
}

const char *dt_given_options(DtCli *cli) {
    DtData *pairs = DT_NEW_ARRAY(&cli->arena, DtData, cli->given_count);
    for (size_t i = 0; i < cli->given_count; i++) {
        const DtData pair[] = {dt_string(cli->given[i].name), dt_string(cli->given[i].value)};
        pairs[i] = dt_array(dt_duplicate(&cli->arena, pair, sizeof pair), DT_COUNT(pair));
    }
    return dt_json_text(&cli->arena, dt_array(pairs, cli->given_count));
}
