#include "fuzz/replay/stored_finding.h"

#include "reports/model/row.h"

bool dt_stored_finding(const DtRegistry *registry, DtData row, DtArena *arena,
                       DtStoredFinding *finding, DtError *error) {
    *finding = (DtStoredFinding){.row = row, .cause = dt_row_cause(row, arena)};
    DtSettings *settings = &finding->settings;
    if (!dt_row_case(registry, row, "case_json", arena, &finding->subject, error)) {
        return false;
    }
    bool is_read = dt_row_settings(registry, row, arena, settings);
    // Any of a campaign's oracles may have met a crash or a hang.
    if (finding->cause.kind == DT_DIVERGENCE) {
        settings->oracles = dt_row_text(row, "rewritten") ? DT_METAMORPHIC : DT_DIFFERENTIAL;
    } else if (finding->cause.kind == DT_UNSOUND) {
        settings->oracles = DT_SOUNDNESS;
    }
    return (is_read && settings->row->language == finding->subject.language &&
            !(settings->oracles & ~dt_oracles_of(settings->row))) ||
           dt_fail(error, "this build cannot follow its campaign's settings");
}

bool dt_row_rewritten(const DtLanguage *language, DtData row, DtArena *arena, DtCase *rewritten,
                      DtError *error) {
    const char *text = dt_row_text(row, "rewritten");
    *rewritten = (DtCase){.language = language};
    return text ? language->syntax->parse(text, arena, rewritten, error)
                : dt_fail(error, "it has no rewritten program");
}
