// What went wrong in a nightly run outside its campaigns, so that its report is not falsely green.
#ifndef REPORTS_STORE_PROBLEMS_H
#define REPORTS_STORE_PROBLEMS_H

#include "oracle/core/json/data.h"
#include "reports/store/database.h"

#define DT_FAILURE "failure"       // something could not be done
#define DT_REGRESSION "regression" // a regression case fails

// Replaces the night's problems of one kind.
void dt_record_problems(DtDatabase *database, const char *night, const char *kind,
                        const char *const *texts, size_t count);

// Rows of `kind` and `text`, failures first.
DtData dt_query_problems(DtDatabase *database, const char *night, DtArena *arena);

bool dt_is_regression(DtData problem);
size_t dt_count_regressions(DtData problems);

#endif
