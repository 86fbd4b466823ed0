#include "cli/output/analysis.h"

#include "cli/input/cases.h"
#include "cli/output/outcome.h"
#include "cli/output/style.h"
#include "oracle/core/case/names.h"
#include "oracle/core/json/fields.h"

// Null unless fixes make the two agree; of a case on which they do already, none are needed.
static DtData analysis_to_data(const DtAnalysis *analysis, DtArena *arena) {
    const DtCase *subject = analysis->subject;
    if (!analysis->fixes && analysis->verdict != DT_AGREE) {
        return dt_null();
    }
    return DT_OBJECT_OF(
        arena,
        {"fixes_on", dt_fixes_to_data(subject->language, analysis->fixes & ~subject->fixes, arena)},
        {"fixes_off",
         dt_fixes_to_data(subject->language, analysis->fixes & subject->fixes, arena)});
}

static void put_evidence(DtCli *cli, const DtTrialRunner *runner, const DtDiagnosis *diagnosis,
                         DtArena *arena) {
    const DtCase *reduced = &diagnosis->reduced;
    DtEvidence evidence = diagnosis->evidence;
    dt_put_title(cli, "The smallest program that shows it");
    dt_cli_put_program(cli, reduced);
    if (dt_is_failure(&evidence)) {
        if (evidence.output && *evidence.output) {
            dt_put_title(cli, "Output");
            dt_cli_put_text(cli, evidence.output);
        }
        return;
    }
    dt_add_reasons(&runner->judge, reduced, &evidence, arena);
    const DtDifference *difference = evidence.kind == DT_DIVERGENCE ? &evidence.difference : NULL;
    if (difference) {
        dt_put_title(cli, evidence.rewrite ? "Candidate" : "Reference");
        dt_put_side(cli, reduced->language->syntax, evidence.reference, difference);
    }
    if (evidence.rewritten) {
        dt_put_title(cli, "Rewritten, to mean the same");
        dt_cli_put_program(cli, evidence.rewritten);
    }
    dt_put_title(cli, "Candidate");
    dt_put_side(cli, reduced->language->syntax, evidence.candidate, difference);
}

void dt_put_analysis(DtCli *cli, const DtTrialRunner *runner, const DtAnalysis *analysis,
                     const char *remark, DtArena *arena) {
    if (cli->json) {
        dt_cli_put_json(cli, analysis_to_data(analysis, arena));
        return;
    }
    dt_cli_put_text(cli, dt_format(arena, "%s\n%s%s", analysis->text, remark ? remark : "",
                                   remark ? "\n" : ""));
    if (analysis->is_diagnosed) {
        put_evidence(cli, runner, &analysis->diagnosis, arena);
    }
    if (analysis->is_diagnosed && analysis->diagnosis.check.twin) {
        dt_put_title(cli, "A near twin that works");
        dt_cli_put_program(cli, analysis->diagnosis.check.twin);
    }
}
