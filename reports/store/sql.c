#include "reports/store/sql.h"

#include "reports/model/row.h"

#include <sqlite3.h>

bool dt_database_fail(DtDatabase *database, const char *cause) {
    if (!database->failed) {
        database->failed = true;
        dt_fail(&database->error, "%s: %s", database->path, cause);
    }
    return false;
}

static const char damage_advice[] = "it is damaged; restore a copy, or try `.recover` in sqlite3";

// SQLite's own words for these name neither the cause nor the way out.
bool dt_database_fail_in_sqlite(DtDatabase *database) {
    sqlite3 *connection = database->connection;
    const char *message = sqlite3_errmsg(connection);
    int cause = sqlite3_system_errno(connection);
    const char *more = NULL;
    switch (sqlite3_errcode(connection)) {
    case SQLITE_CANTOPEN:
        return dt_database_fail(database, cause ? strerror(cause) : message);
    case SQLITE_IOERR:
        more = cause ? strerror(cause) : "the disk may be full";
        break;
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
        more = damage_advice;
        break;
    case SQLITE_READONLY:
        more = "both the file and its folder must be writable";
        break;
    case SQLITE_BUSY:
        more = "another program has kept a transaction open for too long";
        break;
    default:
        return dt_database_fail(database, message);
    }
    DtError both;
    dt_fail(&both, "%s: %s", message, more);
    return dt_database_fail(database, both.message);
}

static int bind_parameter(sqlite3_stmt *statement, int position, DtData value) {
    if (value.kind == DT_STRING) {
        return sqlite3_bind_text(statement, position, value.string, -1, SQLITE_STATIC);
    }
    if (dt_data_is_whole(value, -DT_MOST_EXACT, DT_MOST_EXACT)) {
        return sqlite3_bind_int64(statement, position, (int64_t)value.number);
    }
    return value.kind == DT_NUMBER ? sqlite3_bind_double(statement, position, value.number)
                                   : sqlite3_bind_null(statement, position);
}

static const char *copy_string(DtArena *arena, const char *string) {
    return string ? dt_duplicate(arena, string, strlen(string) + 1) : "";
}

static DtData read_column(sqlite3_stmt *statement, int column, DtArena *arena) {
    switch (sqlite3_column_type(statement, column)) {
    case SQLITE_NULL:
        return dt_null();
    case SQLITE_INTEGER:
    case SQLITE_FLOAT:
        return dt_number(sqlite3_column_double(statement, column));
    default:
        return dt_string(copy_string(arena, (const char *)sqlite3_column_text(statement, column)));
    }
}

static DtData read_row(sqlite3_stmt *statement, DtArena *arena) {
    size_t count = (size_t)sqlite3_column_count(statement);
    const char **keys = DT_NEW_ARRAY(arena, const char *, count);
    DtData *items = DT_NEW_ARRAY(arena, DtData, count);
    for (size_t i = 0; i < count; i++) {
        keys[i] = copy_string(arena, sqlite3_column_name(statement, (int)i));
        items[i] = read_column(statement, (int)i, arena);
    }
    return dt_object(keys, items, count);
}

// All rows are read at once, so that a reader stuck behind a pager holds no lock.
DtData dt_database_run(DtDatabase *database, const char *sql, DtData parameters, DtArena *arena) {
    DtData result = dt_array(NULL, 0);
    if (database->failed) {
        return result;
    }
    sqlite3_stmt *statement = NULL;
    int status = sqlite3_prepare_v2(database->connection, sql, -1, &statement, NULL);
    size_t used =
        (size_t)sqlite3_bind_parameter_count(statement); // a list may serve several statements
    for (size_t i = 0; status == SQLITE_OK && i < parameters.count && i < used; i++) {
        status = bind_parameter(statement, (int)i + 1, parameters.items[i]);
    }
    DtBuffer rows = {0};
    while (status == SQLITE_OK || status == SQLITE_ROW) {
        status = sqlite3_step(statement);
        if (status == SQLITE_ROW && arena) {
            DtData row = read_row(statement, arena);
            dt_put_bytes(&rows, (const char *)&row, sizeof row);
        }
    }
    if (status != SQLITE_DONE) {
        dt_database_fail_in_sqlite(database);
    } else if (arena) {
        result =
            dt_array(dt_duplicate(arena, rows.bytes, rows.length), rows.length / sizeof result);
    }
    dt_buffer_free(&rows);
    sqlite3_finalize(statement);
    return result;
}

void dt_database_script(DtDatabase *database, const char *sql) {
    if (!database->failed &&
        sqlite3_exec(database->connection, sql, NULL, NULL, NULL) != SQLITE_OK) {
        dt_database_fail_in_sqlite(database);
    }
}

void dt_database_begin(DtDatabase *database) {
    dt_database_script(database, "BEGIN IMMEDIATE");
}

bool dt_database_commit(DtDatabase *database) {
    dt_database_script(database, "COMMIT");
    return !database->failed;
}

DtData dt_database_row(DtDatabase *database, const char *sql, DtData parameters, DtArena *arena) {
    DtData rows = dt_database_run(database, sql, parameters, arena);
    return rows.count ? rows.items[0] : (DtData){0};
}

uint64_t dt_database_id(DtDatabase *database, const char *sql, DtData parameters) {
    DtArena arena = {0};
    uint64_t id = dt_row_count(dt_database_row(database, sql, parameters, &arena), "id");
    dt_arena_free(&arena);
    return id;
}

void dt_database_check(DtDatabase *database) {
    if (!dt_database_id(database, "SELECT quick_check = 'ok' AS id FROM pragma_quick_check LIMIT 1",
                        DT_NO_PARAMETERS)) {
        dt_database_fail(database, damage_advice);
    }
}

void dt_database_copy(DtDatabase *to, const char *name, const DtDatabase *from) {
    if (from->failed && !to->failed) {
        to->failed = true;
        to->error = from->error;
    }
    if (to->failed) {
        return;
    }
    sqlite3_backup *backup = sqlite3_backup_init(to->connection, name, from->connection, "main");
    bool is_copied = backup && sqlite3_backup_step(backup, -1) == SQLITE_DONE;
    if (sqlite3_backup_finish(backup) != SQLITE_OK || !is_copied) {
        dt_database_fail_in_sqlite(to);
    }
}
