// The SQLite file of campaigns and findings: opening it safely, and running statements on it.
#ifndef REPORTS_STORE_DATABASE_H
#define REPORTS_STORE_DATABASE_H

#include "oracle/core/base/error.h"
#include "oracle/core/json/data.h"

enum {
    DT_APPLICATION_ID = 0x4454484B, // "DTHK"
    DT_SCHEMA_VERSION = 1,
};

// SQL for the present time, as the database holds it.
#define DT_NOW "strftime('%Y-%m-%d %H:%M:%f')"

// Scripts. Ends in NULL.
extern const char *const dt_schema_statements[];

// The first failure sticks: later statements do nothing, so a caller checks once, at the end.
typedef struct {
    struct sqlite3 *connection;
    const char *path;
    bool failed;
    bool refused; // the failure is that the file is missing, newer or not ours
    DtError error;
} DtDatabase;

typedef enum {
    DT_READ,   // never creates the file
    DT_UPDATE, // nor does this, which may change it
    DT_WRITE,  // creates it if it is missing or empty
} DtAccess;

// A NULL path gives a database in memory. A file that is refused is left untouched. Close the
// database even if this fails.
bool dt_database_open(DtDatabase *database, const char *path, DtAccess access);

// Rolls back a transaction that is still open.
void dt_database_close(DtDatabase *database);

// Runs one statement whose parameters ?1, ?2, ... are the items of `parameters`; absent data is
// NULL. Returns an array of rows in the arena, each an object by column name; none on failure.
// `arena` may be NULL, which discards the rows.
DtData dt_database_run(DtDatabase *database, const char *sql, DtData parameters, DtArena *arena);

#define DT_PARAMETERS(...)                                                                         \
    dt_array((const DtData[]){__VA_ARGS__}, DT_COUNT(((const DtData[]){__VA_ARGS__})))
#define DT_NO_PARAMETERS ((DtData){0})

// Runs statements that take no parameters, with semicolons between them.
void dt_database_script(DtDatabase *database, const char *sql);

// For a fault that the caller finds in the file. An open transaction will not be committed.
void dt_database_fail(DtDatabase *database, const char *cause);

// Reads every page, and fails if one is damaged.
void dt_database_check(DtDatabase *database);

// A write transaction. Waits for other writers.
void dt_database_begin(DtDatabase *database);

// True once the transaction is on the disk.
bool dt_database_commit(DtDatabase *database);

// A column of a row. NULL, or 0, if it holds something else: anyone may have edited the file.
const char *dt_row_text(DtData row, const char *column);
const char *dt_row_words(DtData row, const char *column); // "" for NULL
uint64_t dt_row_count(DtData row, const char *column);

static inline DtData dt_string_or_null(const char *string) {
    return string ? dt_string(string) : dt_null();
}

static inline DtData dt_count(uint64_t count) {
    return dt_number((double)count);
}

#endif
