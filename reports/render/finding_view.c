#include "reports/render/finding_view.h"

#include "oracle/core/case/case_json.h"
#include "reports/model/finding.h"
#include "reports/model/wording.h"

#include <inttypes.h>

DtData dt_row_json(DtData row, const char *column, DtArena *arena) {
    const char *text = dt_row_text(row, column);
    DtData data;
    DtError error;
    return text && dt_json_parse(text, strlen(text), arena, &data, &error) ? data : dt_null();
}

static const char *text_of(const DtExhibit *exhibit, const char *column) {
    return dt_row_words(exhibit->row, column);
}

DtExhibit dt_exhibit(const DtRegistry *registry, DtData row, DtArena *arena) {
    DtExhibit exhibit = {.arena = arena, .row = row};
    DtError error;
    const DtRegistryRow *known = dt_find_language(registry, dt_row_words(row, "language"), &error);
    exhibit.language = known ? known->language : NULL;
    exhibit.has_reference = dt_outcome_from_data(dt_row_json(row, "reference_outcome", arena),
                                                 &exhibit.reference, &error);
    exhibit.has_candidate = dt_outcome_from_data(dt_row_json(row, "candidate_outcome", arena),
                                                 &exhibit.candidate, &error);
    if (exhibit.has_reference && exhibit.has_candidate &&
        dt_compare(&exhibit.reference, &exhibit.candidate) == DT_DISAGREE) {
        DtDifference difference =
            dt_first_difference(&exhibit.reference, &exhibit.candidate, arena);
        exhibit.difference = dt_duplicate(arena, &difference, sizeof difference);
    }
    return exhibit;
}

bool dt_is_metamorphic(const DtExhibit *exhibit) {
    return *text_of(exhibit, "rewritten");
}

const char *dt_exhibit_program(const DtExhibit *exhibit) {
    return text_of(exhibit, *text_of(exhibit, "program") ? "program" : "case_json");
}

const char *dt_exhibit_rewritten(const DtExhibit *exhibit) {
    const char *text = text_of(exhibit, "rewritten");
    const DtLanguage *language = exhibit->language;
    DtCase rewritten = {.language = language};
    DtError error;
    if (!*text || !language || !language->syntax->parse(text, exhibit->arena, &rewritten, &error)) {
        return text;
    }
    DtBuffer settings = {0};
    language->syntax->print_settings(&settings, &rewritten);
    size_t length = settings.length;
    bool are_shared = strncmp(text, dt_buffer_text(&settings), length) == 0 &&
                      strncmp(text, text_of(exhibit, "program"), length) == 0;
    dt_buffer_free(&settings);
    return are_shared ? text + length : text;
}

static DtExhibitSide side_of(const DtExhibit *exhibit, const char *title,
                             const DtOutcome *outcome) {
    const DtSyntax *syntax = exhibit->language ? exhibit->language->syntax : NULL;
    return (DtExhibitSide){title,
                           dt_side_lines(syntax, outcome, exhibit->difference, exhibit->arena)};
}

size_t dt_exhibit_sides(const DtExhibit *exhibit, DtExhibitSide sides[2]) {
    if (exhibit->has_reference && exhibit->has_candidate &&
        dt_compare(&exhibit->reference, &exhibit->candidate) == DT_AGREE) {
        sides[0] = side_of(exhibit, "Reference and candidate alike", &exhibit->candidate);
        return 1;
    }
    const char *candidate =
        dt_format(exhibit->arena, "Candidate: %s", text_of(exhibit, "candidate"));
    bool is_rewrite = dt_is_metamorphic(exhibit);
    size_t count = 0;
    if (exhibit->has_reference) {
        sides[count++] =
            side_of(exhibit, is_rewrite ? candidate : "Reference", &exhibit->reference);
    }
    if (exhibit->has_candidate) {
        sides[count++] =
            side_of(exhibit, is_rewrite ? "The same, on the rewritten program" : candidate,
                    &exhibit->candidate);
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

const char *dt_exhibit_difference(const DtExhibit *exhibit) {
    if (!exhibit->difference) {
        return "";
    }
    bool is_rewrite = dt_is_metamorphic(exhibit);
    DtBuffer text = {0};
    put_datum(&text, is_rewrite ? "original   " : "reference  ", exhibit->difference->left);
    put_datum(&text, is_rewrite ? "\nrewritten  " : "\ncandidate  ", exhibit->difference->right);
    return dt_keep_text(exhibit->arena, &text);
}

const char *dt_exhibit_detail(const DtExhibit *exhibit) {
    bool is_unsound = strcmp(text_of(exhibit, "kind"), dt_finding_kind_name(DT_UNSOUND)) == 0;
    return !exhibit->difference || is_unsound ? text_of(exhibit, "detail") : "";
}

const char *dt_exhibit_reproduction(const DtExhibit *exhibit) {
    if (strcmp(text_of(exhibit, "driver"), "blind") != 0) {
        return "";
    }
    return dt_format(exhibit->arena, "doublethink fuzz %s --only %" PRIu64,
                     text_of(exhibit, "options"), dt_row_count(exhibit->row, "case_number"));
}

const char *dt_exhibit_evaluation(const DtExhibit *exhibit, const char *show) {
    if (!*text_of(exhibit, "case_json")) {
        return "";
    }
    if (strstr(text_of(exhibit, "options"), " --against")) { // our evaluator is not the candidate
        return dt_format(exhibit->arena, "%s --case | doublethink eval --engine reference -", show);
    }
    const char *flipped = *text_of(exhibit, "flipped") ? " --flipped" : "";
    bool is_rewrite = dt_is_metamorphic(exhibit);
    return dt_format(exhibit->arena,
                     "%s --case%s | doublethink eval --engine %s -\n"
                     "%s --case%s%s | doublethink eval --engine optimised -",
                     show, is_rewrite ? flipped : "", is_rewrite ? "optimised" : "reference", show,
                     flipped, is_rewrite ? " --rewritten" : "");
}
