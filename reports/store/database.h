// The SQLite file of campaigns and findings: opening it safely, and running statements on it.
#ifndef REPORTS_STORE_DATABASE_H
#define REPORTS_STORE_DATABASE_H

#include "oracle/core/base/error.h"

// The first failure sticks: later statements do nothing, so a caller checks once, at the end.
typedef struct {
    struct sqlite3 *connection;
    const char *path;
    bool is_copy; // of a file of an earlier format
    bool failed;
    bool refused; // the failure is that the file is missing, newer or not ours
    DtError error;
} DtDatabase;

typedef enum {
    DT_READ,   // never creates the file
    DT_UPDATE, // nor does this, which may change it
    DT_WRITE,  // creates it if it is missing or empty
} DtAccess;

// A NULL path gives a database in memory. A file that is refused is left untouched. One of an
// earlier format is migrated, or for DT_READ a temporary copy of it is. Close the database even if
// this fails.
bool dt_database_open(DtDatabase *database, const char *path, DtAccess access);

// Rolls back a transaction that is still open.
void dt_database_close(DtDatabase *database);

// For a fault that the caller finds in the file. An open transaction will not be committed.
// Returns false.
bool dt_database_fail(DtDatabase *database, const char *cause);

// Reads every page, and fails if one is damaged.
void dt_database_check(DtDatabase *database);

// A write transaction. Waits for other writers.
void dt_database_begin(DtDatabase *database);

// True once the transaction is on the disk.
bool dt_database_commit(DtDatabase *database);

#endif
