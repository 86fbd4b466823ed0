#include "reports/render/finding_view.h"

#include "oracle/core/case/case_json.h"
#include "reports/model/finding.h"
#include "reports/model/row.h"
#include "reports/model/wording.h"

#include <inttypes.h>

static const char *text_of(const DtFindingView *view, const char *column) {
    return dt_row_words(view->row, column);
}

DtFindingView dt_finding_view(const DtRegistry *registry, DtData row, DtArena *arena) {
    DtFindingView view = {.arena = arena, .row = row};
    DtError error;
    const DtRegistryRow *known = dt_find_language(registry, dt_row_words(row, "language"), &error);
    view.language = known ? known->language : NULL;
    view.has_reference =
        dt_outcome_from_data(dt_row_json(row, "reference_outcome", arena), &view.reference, &error);
    view.has_candidate =
        dt_outcome_from_data(dt_row_json(row, "candidate_outcome", arena), &view.candidate, &error);
    DtDifference difference;
    if (dt_difference_from_data(dt_row_json(row, "difference", arena), &difference)) {
        view.difference = dt_duplicate(arena, &difference, sizeof difference);
    }
    return view;
}

bool dt_is_metamorphic(const DtFindingView *view) {
    return *text_of(view, "rewritten");
}

const char *dt_view_program(const DtFindingView *view) {
    return text_of(view, *text_of(view, "program") ? "program" : "case_json");
}

const char *dt_view_rewritten(const DtFindingView *view) {
    const char *text = text_of(view, "rewritten");
    const DtLanguage *language = view->language;
    DtCase rewritten = {.language = language};
    DtError error;
    if (!*text || !language || !language->syntax->parse(text, view->arena, &rewritten, &error)) {
        return text;
    }
    DtBuffer settings = {0};
    language->syntax->print_settings(&settings, &rewritten);
    size_t length = settings.length;
    bool are_shared = strncmp(text, dt_buffer_text(&settings), length) == 0 &&
                      strncmp(text, text_of(view, "program"), length) == 0;
    dt_buffer_free(&settings);
    return are_shared ? text + length : text;
}

static DtOutcomeView side_of(const DtFindingView *view, const char *title,
                             const DtOutcome *outcome) {
    const DtSyntax *syntax = view->language ? view->language->syntax : NULL;
    return (DtOutcomeView){title, dt_outcome_lines(syntax, outcome, view->difference, view->arena)};
}

size_t dt_view_outcomes(const DtFindingView *view, DtOutcomeView sides[2]) {
    if (view->has_reference && view->has_candidate &&
        dt_compare(&view->reference, &view->candidate) == DT_AGREE) {
        sides[0] = side_of(view, "Reference and candidate alike", &view->candidate);
        return 1;
    }
    const char *candidate = dt_format(view->arena, "Candidate: %s", text_of(view, "candidate"));
    bool is_rewrite = dt_is_metamorphic(view);
    size_t count = 0;
    if (view->has_reference) {
        sides[count++] = side_of(view, is_rewrite ? candidate : "Reference", &view->reference);
    }
    if (view->has_candidate) {
        sides[count++] = side_of(
            view, is_rewrite ? "The same, on the rewritten program" : candidate, &view->candidate);
    }
    return count;
}

static void put_datum(DtBuffer *out, const char *side, DtData datum) {
    dt_put(out, side);
    if (datum.kind == DT_ABSENT) {
        dt_put(out, "nothing");
    } else {
        dt_put_json(out, datum);
    }
}

const char *dt_view_difference(const DtFindingView *view) {
    if (!view->difference) {
        return "";
    }
    bool is_rewrite = dt_is_metamorphic(view);
    DtBuffer text = {0};
    put_datum(&text, is_rewrite ? "original   " : "reference  ", view->difference->left);
    put_datum(&text, is_rewrite ? "\nrewritten  " : "\ncandidate  ", view->difference->right);
    return dt_keep_text(view->arena, &text);
}

const char *dt_view_detail(const DtFindingView *view) {
    bool is_unsound = dt_row_is(view->row, "kind", dt_finding_kind_name(DT_UNSOUND));
    return !view->difference || is_unsound ? text_of(view, "detail") : "";
}

const char *dt_view_reproduction(const DtFindingView *view) {
    if (strcmp(text_of(view, "driver"), "blind") != 0) {
        return "";
    }
    return dt_format(view->arena, "doublethink fuzz %s --only %" PRIu64, text_of(view, "options"),
                     dt_row_count(view->row, "case_number"));
}

const char *dt_view_evaluation(const DtFindingView *view, const char *show) {
    if (!*text_of(view, "case_json")) {
        return "";
    }
    if (dt_row_text(dt_row_json(view->row, "settings", view->arena), "command")) {
        return dt_format(view->arena, "%s --case | doublethink eval --engine reference -", show);
    }
    const char *flipped = *text_of(view, "flipped") ? " --flipped" : "";
    bool is_rewrite = dt_is_metamorphic(view);
    return dt_format(view->arena,
                     "%s --case%s | doublethink eval --engine %s -\n"
                     "%s --case%s%s | doublethink eval --engine optimised -",
                     show, is_rewrite ? flipped : "", is_rewrite ? "optimised" : "reference", show,
                     flipped, is_rewrite ? " --rewritten" : "");
}

const char *dt_view_difference_title(const DtFindingView *view) {
    return dt_format(view->arena, "First difference: %s",
                     dt_path_in_words(view->arena, view->difference->path));
}
