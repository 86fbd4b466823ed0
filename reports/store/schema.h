// The database's format. For this folder alone.
#ifndef REPORTS_STORE_SCHEMA_H
#define REPORTS_STORE_SCHEMA_H

#include "reports/store/database.h"

enum {
    DT_APPLICATION_ID = 0x4454484B, // "DTHK"
    DT_SCHEMA_VERSION = 2,
};

extern const char dt_buckets_table[];
extern const char dt_triage_tables[];

// These two need an open transaction, and foreign keys switched off.
void dt_create_schema(DtDatabase *database);
void dt_migrate(DtDatabase *database);

#endif
