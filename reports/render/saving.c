#include "reports/render/saving.h"

#include "oracle/core/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

const char *dt_real_destination(const char *path, DtArena *arena) {
    char real[PATH_MAX];
    if (realpath(path, real)) {
        return dt_format(arena, "%s", real);
    }
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *folder = dt_format(arena, "%.*s.", (int)(name - path), path);
    return realpath(folder, real) ? dt_format(arena, "%s/%s", real, name) : path;
}

static bool is_sqlite_file(const char *path) {
    static const char magic[] = "SQLite format 3";
    struct stat status;
    int file =
        stat(path, &status) == 0 && S_ISREG(status.st_mode) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0) {
        return false;
    }
    char start[sizeof magic];
    bool is_one = read(file, start, sizeof start) == (ssize_t)sizeof start &&
                  memcmp(start, magic, sizeof magic) == 0;
    close(file);
    return is_one;
}

bool dt_belongs_to_database(const char *path, const char *database, DtArena *arena) {
    static const char *const suffixes[] = {"", "-journal", "-wal", "-shm"};
    const char *real = dt_real_destination(path, arena);
    const char *stem = dt_real_destination(database, arena);
    for (size_t i = 0; i < DT_COUNT(suffixes); i++) {
        if (strcmp(real, dt_format(arena, "%s%s", stem, suffixes[i])) == 0) {
            return true;
        }
    }
    return is_sqlite_file(path);
}

// These return 0, or the cause of a failure.
static int write_all(int file, const DtBuffer *contents) {
    for (size_t done = 0; done < contents->length;) {
        ssize_t count = write(file, contents->bytes + done, contents->length - done);
        if (count < 0 && errno != EINTR) {
            return errno;
        }
        done += count < 0 ? 0 : (size_t)count;
    }
    return 0;
}

static int write_in_place(const char *path, const DtBuffer *contents) {
    int file = open(path, O_WRONLY | O_CLOEXEC);
    if (file < 0) {
        return errno;
    }
    int cause = write_all(file, contents);
    return close(file) != 0 && !cause ? errno : cause;
}

static int replace(const char *path, mode_t mode, const DtBuffer *contents, DtArena *arena) {
    const char *slash = strrchr(path, '/');
    char *draft = dt_format(arena, "%.*s.report-XXXXXX", slash ? (int)(slash + 1 - path) : 0, path);
    int file = mkostemp(draft, O_CLOEXEC);
    if (file < 0) {
        return errno;
    }
    fchmod(file, mode); // some file systems have no permissions
    int cause = write_all(file, contents);
    cause = !cause && fsync(file) != 0 ? errno : cause;
    cause = close(file) != 0 && !cause ? errno : cause;
    cause = !cause && rename(draft, path) != 0 ? errno : cause;
    if (cause) {
        unlink(draft);
    }
    return cause;
}

static mode_t usual_mode(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

bool dt_save(const char *path, const DtBuffer *contents, DtArena *arena, DtError *error) {
    struct stat status;
    bool exists = stat(path, &status) == 0;
    int cause = exists && !S_ISREG(status.st_mode)
                    ? write_in_place(path, contents)
                    : replace(dt_real_destination(path, arena),
                              exists ? status.st_mode & 0777 : usual_mode(), contents, arena);
    return !cause || dt_fail(error, "%s: cannot be written: %s", path, strerror(cause));
}
