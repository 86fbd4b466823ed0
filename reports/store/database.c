#include "reports/store/database.h"

#include "oracle/core/base/buffer.h"

#include <errno.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BUSY_MILLISECONDS = 30000 };

static bool fail(DtDatabase *database, const char *cause) {
    if (!database->failed) {
        database->failed = true;
        dt_fail(&database->error, "%s: %s", database->path, cause);
    }
    return false;
}

void dt_database_fail(DtDatabase *database, const char *cause) {
    fail(database, cause);
}

static bool refuse(DtDatabase *database, const char *cause) {
    database->refused = !database->failed;
    return fail(database, cause);
}

static const char damage_advice[] = "it is damaged; restore a copy, or try `.recover` in sqlite3";

// SQLite's own words for these name neither the cause nor the way out.
static bool fail_in_sqlite(DtDatabase *database) {
    sqlite3 *connection = database->connection;
    const char *message = sqlite3_errmsg(connection);
    int cause = sqlite3_system_errno(connection);
    const char *more = NULL;
    switch (sqlite3_errcode(connection)) {
    case SQLITE_CANTOPEN:
        return fail(database, cause ? strerror(cause) : message);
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
        return fail(database, message);
    }
    DtError both;
    dt_fail(&both, "%s: %s", message, more);
    return fail(database, both.message);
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
    for (size_t i = 0; status == SQLITE_OK && i < parameters.count; i++) {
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
        fail_in_sqlite(database);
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
        fail_in_sqlite(database);
    }
}

void dt_database_check(DtDatabase *database) {
    DtArena arena = {0};
    DtData rows = dt_database_run(database, "PRAGMA quick_check(1)", DT_NO_PARAMETERS, &arena);
    const char *verdict = rows.count ? dt_row_text(rows.items[0], "quick_check") : NULL;
    if (!verdict || strcmp(verdict, "ok") != 0) {
        fail(database, damage_advice);
    }
    dt_arena_free(&arena);
}

void dt_database_begin(DtDatabase *database) {
    dt_database_script(database, "BEGIN IMMEDIATE");
}

bool dt_database_commit(DtDatabase *database) {
    dt_database_script(database, "COMMIT");
    return !database->failed;
}

const char *dt_row_text(DtData row, const char *column) {
    DtData value = dt_member(row, column);
    return value.kind == DT_STRING ? value.string : NULL;
}

const char *dt_row_words(DtData row, const char *column) {
    const char *text = dt_row_text(row, column);
    return text ? text : "";
}

uint64_t dt_row_count(DtData row, const char *column) {
    DtData value = dt_member(row, column);
    return dt_data_is_whole(value, 0, DT_MOST_EXACT) ? (uint64_t)value.number : 0;
}

static bool check_identity(DtDatabase *database, uint64_t application, uint64_t version) {
    if (application != DT_APPLICATION_ID || version == 0) {
        return refuse(database, "not a Doublethink database: it belongs to another program");
    }
    if (version > DT_SCHEMA_VERSION) {
        DtError cause;
        dt_fail(&cause, "written by a newer Doublethink: its schema is version %u, and ours is %d",
                (unsigned)version, DT_SCHEMA_VERSION);
        return refuse(database, cause.message);
    }
    return true;
}

static uint32_t big_endian(const unsigned char *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

// Reads the header without SQLite, which on opening a file may replay its journal or its log.
static bool check_header(DtDatabase *database, DtAccess access) {
    enum { HEADER_BYTES = 100, VERSION_AT = 60, APPLICATION_AT = 68 };
    static const char magic[] = "SQLite format 3";
    struct stat status;
    if (stat(database->path, &status) != 0) {
        if (errno != ENOENT) {
            return fail(database, strerror(errno));
        }
        return access == DT_WRITE || refuse(database, "no such database; `fuzz` makes one");
    }
    if (!S_ISREG(status.st_mode)) {
        return refuse(database, "not a Doublethink database: it is not a regular file");
    }
    int file = open(database->path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return fail(database, strerror(errno));
    }
    unsigned char header[HEADER_BYTES];
    ssize_t length = read(file, header, sizeof header);
    int cause = errno;
    close(file);
    if (length <= 0) {
        return length == 0 || fail(database, strerror(cause));
    }
    if (length < HEADER_BYTES || memcmp(header, magic, sizeof magic) != 0) {
        return refuse(database, "not a Doublethink database: it is not an SQLite file");
    }
    return check_identity(database, big_endian(header + APPLICATION_AT),
                          big_endian(header + VERSION_AT));
}

// Readers open for writing too, where they may: after a kill, the first to come must roll back.
static bool connect_to(DtDatabase *database, const char *path, DtAccess access) {
    // A leading "./" keeps SQLite from taking a name for a URI or for ":memory:".
    DtBuffer name = {0};
    dt_put(&name, !path ? ":memory:" : path[0] == '/' ? "" : "./");
    dt_put(&name, path ? path : "");
    int flags =
        SQLITE_OPEN_READWRITE | SQLITE_OPEN_URI | (access == DT_WRITE ? SQLITE_OPEN_CREATE : 0);
    int status = sqlite3_open_v2(dt_buffer_text(&name), &database->connection, flags, NULL);
    dt_buffer_free(&name);
    if (status != SQLITE_OK) {
        return fail_in_sqlite(database);
    }
    sqlite3_busy_timeout(database->connection, BUSY_MILLISECONDS);
    dt_database_script(database, "PRAGMA foreign_keys = ON");
    dt_database_script(database,
                       access == DT_READ ? "PRAGMA query_only = ON" : "PRAGMA synchronous = FULL");
    return !database->failed;
}

static void create_schema(DtDatabase *database, DtArena *arena) {
    for (const char *const *statement = dt_schema_statements; *statement; statement++) {
        dt_database_script(database, *statement);
    }
    dt_database_script(database, dt_format(arena, "PRAGMA application_id = %d", DT_APPLICATION_ID));
    dt_database_script(database, dt_format(arena, "PRAGMA user_version = %d", DT_SCHEMA_VERSION));
}

// Asks again, now under a lock: another campaign may have created the schema meanwhile.
static void settle_schema(DtDatabase *database, DtAccess access, DtArena *arena) {
    DtData rows = dt_database_run(database,
                                  "SELECT *, (SELECT count(*) FROM sqlite_master) AS objects"
                                  " FROM pragma_application_id, pragma_user_version",
                                  DT_NO_PARAMETERS, arena);
    if (rows.count == 0) {
        return;
    }
    DtData row = rows.items[0];
    if (dt_row_count(row, "objects") > 0) {
        check_identity(database, dt_row_count(row, "application_id"),
                       dt_row_count(row, "user_version"));
    } else if (access == DT_WRITE) {
        create_schema(database, arena);
    } else {
        refuse(database, "not a Doublethink database: it is empty");
    }
}

bool dt_database_open(DtDatabase *database, const char *path, DtAccess access) {
    *database = (DtDatabase){.path = path ? path : "the database in memory"};
    if ((path && !check_header(database, access)) || !connect_to(database, path, access)) {
        return false;
    }
    DtArena arena = {0};
    dt_database_script(database, access == DT_WRITE ? "BEGIN IMMEDIATE" : "BEGIN");
    settle_schema(database, access, &arena);
    dt_arena_free(&arena);
    return dt_database_commit(database);
}

void dt_database_close(DtDatabase *database) {
    sqlite3_close(database->connection);
    database->connection = NULL;
}
