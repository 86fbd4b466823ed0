#include "reports/model/finding.h"

#include "oracle/core/json/fields.h"
#include "reports/model/row.h"

const char *const dt_state_names[] = {"new", "confirmed", "known", "fixed", "returned", NULL};
const char *const dt_finding_kind_names[] = {"divergence", "crash",   "hang", "unsound",
                                             "protocol",   "gave_up", NULL};

DtData dt_difference_to_data(const DtDifference *difference, DtArena *arena) {
    return DT_OBJECT_OF(arena, {"part", dt_string(dt_part_names[difference->part])},
                        {"path", dt_string(difference->path)}, {"reference", difference->left},
                        {"candidate", difference->right});
}

bool dt_difference_from_data(DtData data, DtDifference *difference) {
    *difference =
        (DtDifference){dt_row_choice(data, "part", dt_part_names), dt_row_text(data, "path"),
                       dt_member(data, "reference"), dt_member(data, "candidate")};
    return difference->path != NULL;
}
