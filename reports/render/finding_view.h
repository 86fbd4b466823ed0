// A stored finding, read back for people: what `show` and the reports both say about it.
#ifndef REPORTS_RENDER_FINDING_VIEW_H
#define REPORTS_RENDER_FINDING_VIEW_H

#include "reports/model/outcome_lines.h"

typedef struct {
    DtArena *arena;
    DtData row;                 // from reports/store/query.h
    const DtLanguage *language; // NULL if this build lacks it
    DtOutcome reference, candidate;
    bool has_reference, has_candidate;
    const DtDifference *difference; // as it was judged; NULL if there is none
} DtFindingView;

DtFindingView dt_finding_view(const DtRegistry *registry, DtData row, DtArena *arena);

bool dt_is_metamorphic(const DtFindingView *view);

// The program, or failing that the case as JSON; "" if the generator could not make it.
const char *dt_view_program(const DtFindingView *view);

// The rewritten program, without its settings if they are the original's; or "".
const char *dt_view_rewritten(const DtFindingView *view);

typedef struct {
    const char *title;
    DtOutcomeLines lines;
} DtOutcomeView;

// Returns how many there are: a side may have given no outcome, and two that agree are one.
size_t dt_view_outcomes(const DtFindingView *view, DtOutcomeView sides[2]);

// What each side has at the first difference, as two lines; "" if there is none.
const char *dt_view_difference(const DtFindingView *view);

// What went wrong, where the outcomes do not say it; otherwise "".
const char *dt_view_detail(const DtFindingView *view);

// The command that finds it again with the same generator; "" if no seed gives the case.
const char *dt_view_reproduction(const DtFindingView *view);

// The commands that evaluate it with any build, a line each; "" if it has no case. `show` is the
// command that shows it.
const char *dt_view_evaluation(const DtFindingView *view, const char *show);

// "First difference: the value's type"; for a view that has one.
const char *dt_view_difference_title(const DtFindingView *view);

#endif
