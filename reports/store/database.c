#include "reports/store/database.h"

#include "reports/model/row.h"
#include "reports/store/schema.h"
#include "reports/store/sql.h"

#include <errno.h>
#include <fcntl.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BUSY_MILLISECONDS = 30000 };

static bool refuse(DtDatabase *database, const char *cause) {
    database->refused = !database->failed;
    return dt_database_fail(database, cause);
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
            return dt_database_fail(database, strerror(errno));
        }
        return access == DT_WRITE || refuse(database, "no such database; `fuzz` makes one");
    }
    if (!S_ISREG(status.st_mode)) {
        return refuse(database, "not a Doublethink database: it is not a regular file");
    }
    int file = open(database->path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return dt_database_fail(database, strerror(errno));
    }
    unsigned char header[HEADER_BYTES];
    ssize_t length = read(file, header, sizeof header);
    int cause = errno;
    close(file);
    if (length <= 0) {
        return length == 0 || dt_database_fail(database, strerror(cause));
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
        return dt_database_fail_in_sqlite(database);
    }
    sqlite3_busy_timeout(database->connection, BUSY_MILLISECONDS);
    dt_database_script(database, "PRAGMA synchronous = FULL");
    return !database->failed;
}

// 0 for an empty file, and for one that is refused.
static uint64_t read_version(DtDatabase *database) {
    DtArena arena = {0};
    DtData row = dt_database_row(database,
                                 "SELECT *, (SELECT count(*) FROM sqlite_master) AS objects"
                                 " FROM pragma_application_id, pragma_user_version",
                                 DT_NO_PARAMETERS, &arena);
    uint64_t version = dt_row_count(row, "user_version");
    bool is_ours = dt_row_count(row, "objects") > 0 &&
                   check_identity(database, dt_row_count(row, "application_id"), version);
    dt_arena_free(&arena);
    return is_ours ? version : 0;
}

// Asks again, under a lock: another process may have done it meanwhile. It is one transaction, so a
// kill leaves the file as it was.
static void update_schema(DtDatabase *database) {
    dt_database_begin(database);
    uint64_t version = read_version(database);
    if (version == 0) {
        dt_create_schema(database);
    } else if (version < DT_SCHEMA_VERSION) {
        dt_migrate(database);
    }
    dt_database_commit(database);
}

// SQLite keeps a database with no name in memory while it is small, and then in a temporary file.
static void switch_to_copy(DtDatabase *database) {
    DtDatabase file = *database;
    database->is_copy = true;
    if (sqlite3_open("", &database->connection) != SQLITE_OK) {
        dt_database_fail_in_sqlite(database);
    }
    dt_database_copy(database, "main", &file);
    dt_database_close(&file);
}

bool dt_database_open(DtDatabase *database, const char *path, DtAccess access) {
    *database = (DtDatabase){.path = path ? path : "the database in memory"};
    if ((path && !check_header(database, access)) || !connect_to(database, path, access)) {
        return false;
    }
    uint64_t version = read_version(database);
    if (version == 0 && access != DT_WRITE) {
        return refuse(database, "not a Doublethink database: it is empty");
    }
    if (version < DT_SCHEMA_VERSION && access == DT_READ) {
        switch_to_copy(database);
    }
    if (version < DT_SCHEMA_VERSION) {
        update_schema(database);
    }
    dt_database_script(database,
                       access == DT_READ ? "PRAGMA query_only = ON" : "PRAGMA foreign_keys = ON");
    return !database->failed;
}

void dt_database_close(DtDatabase *database) {
    sqlite3_close(database->connection);
    database->connection = NULL;
}
