#include "reports/model/finding.h"

#include <stddef.h>

const char *const dt_state_names[] = {"new", "confirmed", "known", "fixed", "returned", NULL};
const char *const dt_finding_kind_names[] = {"divergence", "crash",    "hang",
                                             "unsound",    "protocol", NULL};
