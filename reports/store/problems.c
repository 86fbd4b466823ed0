#include "reports/store/problems.h"

#include "reports/model/row.h"
#include "reports/store/sql.h"

void dt_record_problems(DtDatabase *database, const char *night, const char *kind,
                        const char *const *texts, size_t count) {
    dt_database_run(database, "DELETE FROM problems WHERE night = ?1 AND kind = ?2",
                    DT_PARAMETERS(dt_string(night), dt_string(kind)), NULL);
    for (size_t i = 0; i < count; i++) {
        dt_database_run(database, "INSERT OR IGNORE INTO problems VALUES (?1, ?2, ?3)",
                        DT_PARAMETERS(dt_string(night), dt_string(kind), dt_string(texts[i])),
                        NULL);
    }
}

DtData dt_query_problems(DtDatabase *database, const char *night, DtArena *arena) {
    return dt_database_run(database,
                           "SELECT kind, text FROM problems WHERE night = ?1 ORDER BY kind, text",
                           DT_PARAMETERS(dt_string(night)), arena);
}

bool dt_is_regression(DtData problem) {
    return dt_row_is(problem, "kind", DT_REGRESSION);
}

size_t dt_count_regressions(DtData problems) {
    size_t count = 0;
    for (size_t i = 0; i < problems.count; i++) {
        count += dt_is_regression(problems.items[i]);
    }
    return count;
}
