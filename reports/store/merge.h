// Adding one database to another. The result depends on neither order nor repetition.
#ifndef REPORTS_STORE_MERGE_H
#define REPORTS_STORE_MERGE_H

#include "reports/store/database.h"

// One transaction. `path` is a file that dt_database_open accepts, and is only read.
bool dt_merge(DtDatabase *database, const char *path);

#endif
