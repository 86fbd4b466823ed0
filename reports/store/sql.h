// Running SQL. For this folder alone: everything else calls a query by its name.
#ifndef REPORTS_STORE_SQL_H
#define REPORTS_STORE_SQL_H

#include "oracle/core/json/data.h"
#include "reports/store/database.h"

// SQL for the present time, as the database holds it.
#define DT_NOW "strftime('%Y-%m-%d %H:%M:%f')"

// The same, but after the column's time, which may be from a machine whose clock is ahead.
#define DT_LATER_THAN(column)                                                                      \
    "max(" DT_NOW ", ifnull(strftime('%Y-%m-%d %H:%M:%f', " column ", '+0.001 seconds'), ''))"

// Runs one statement whose parameters ?1, ?2, ... are the items of `parameters`; absent data is
// NULL. Returns an array of rows in the arena, each an object by column name; none on failure.
// `arena` may be NULL, which discards the rows.
DtData dt_database_run(DtDatabase *database, const char *sql, DtData parameters, DtArena *arena);

#define DT_PARAMETERS(...)                                                                         \
    dt_array((const DtData[]){__VA_ARGS__}, DT_COUNT(((const DtData[]){__VA_ARGS__})))
#define DT_NO_PARAMETERS ((DtData){0})

// Runs statements that take no parameters, with semicolons between them.
void dt_database_script(DtDatabase *database, const char *sql);

// The first row that the statement gives; absent if there is none.
DtData dt_database_row(DtDatabase *database, const char *sql, DtData parameters, DtArena *arena);

// The `id` of that row; 0 if there is none.
uint64_t dt_database_id(DtDatabase *database, const char *sql, DtData parameters);

// Fails with SQLite's last error. Returns false.
bool dt_database_fail_in_sqlite(DtDatabase *database);

// Replaces the database `name` of one connection with the main database of another.
void dt_database_copy(DtDatabase *to, const char *name, const DtDatabase *from);

#endif
