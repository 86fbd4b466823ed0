#include "cli/output/outcome.h"

#include "cli/output/style.h"

void dt_put_outcome_lines(DtCli *cli, DtOutcomeLines side) {
    DtStyle style = dt_style();
    for (size_t i = 0; i < side.count; i++) {
        DtOutcomeLine line = side.lines[i];
        dt_put_format(&cli->out, "%s%c %-7s ", line.is_marked ? style.marked : "",
                      line.is_marked ? '>' : ' ', line.label);
        dt_cli_put_text(cli, line.text);
        dt_put_format(&cli->out, "%s\n", line.is_marked ? style.plain : "");
    }
}

void dt_put_side(DtCli *cli, const DtSyntax *syntax, const DtOutcome *outcome,
                 const DtDifference *difference) {
    dt_put_outcome_lines(cli, dt_outcome_lines(syntax, outcome, difference, &cli->arena));
}
