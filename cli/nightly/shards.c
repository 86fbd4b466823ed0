// A night on many machines. A shard works in I-of-N.part, and renames it I-of-N.db when it is
// whole. So a scheduler may run a shard again at any time, and no case counts twice.
#include "cli/nightly/night.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/file.h>
#include <unistd.h>

// Well within the system's limit on the size of a command.
enum { FILES_PER_MERGE = 200, MOST_NAMED = 10 };

// Within the shards' directory.
static const char *shard_file(DtNightRun *night, uint64_t shard, const char *extension) {
    return dt_format(&night->cli->arena, "%s/%" PRIu64 "-of-%" PRIu64 ".%s", night->shard_directory,
                     shard, night->shards, extension);
}

static bool exists(const char *path) {
    return access(path, F_OK) == 0;
}

static void fail_on(DtNightRun *night, const char *path, const char *action) {
    dt_night_fail(
        night, dt_format(&night->cli->arena, "%s: cannot %s: %s", path, action, strerror(errno)));
}

static bool remove_file(DtNightRun *night, const char *path) {
    if (unlink(path) != 0 && errno != ENOENT) {
        fail_on(night, path, "remove it");
        return false;
    }
    return true;
}

// An earlier try may still be running, if only its connection was lost. Some cluster file systems
// have no locks, and there the scheduler is trusted. Returns -1 on failure.
static int lock_shard(DtNightRun *night, const char *path) {
    int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock < 0) {
        fail_on(night, path, "create it");
    } else if (flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        dt_night_fail(night,
                      dt_format(&night->cli->arena, "%s: this shard is already running", path));
        close(lock);
        return -1;
    }
    return lock;
}

static DtExit work(DtNightRun *night, const char *whole) {
    if (exists(whole)) {
        night->database = whole;
        dt_cli_fail(night->cli, DT_EXIT_CLEAN, "note: %s: this shard is already done", whole);
    } else if (remove_file(night, shard_file(night, night->shard, "part-journal")) &&
               remove_file(night, night->database)) {
        dt_night_fuzz(night);
        if (night->interrupted) {
            dt_night_fail(night, "the shard was interrupted, so it is not whole");
        }
        if (!night->failures.count && rename(night->database, whole) == 0) {
            night->database = whole;
        } else if (!night->failures.count) {
            fail_on(night, night->database, "rename it");
        }
    }
    return dt_night_conclude(night);
}

DtExit dt_night_run_shard(DtNightRun *night) {
    night->database = shard_file(night, night->shard, "part");
    if (night->only_plans) {
        dt_night_fuzz(night);
        return night->failures.count ? DT_EXIT_FAILED : DT_EXIT_CLEAN;
    }
    const char *lock_path = shard_file(night, night->shard, "lock");
    const char *whole = shard_file(night, night->shard, "db");
    int lock = dt_night_make_parents(night, whole) ? lock_shard(night, lock_path) : -1;
    if (lock < 0) {
        return DT_EXIT_FAILED;
    }
    DtExit status = work(night, whole);
    if (exists(whole)) {
        unlink(lock_path); // only now is it harmless for two to hold different locks
    }
    close(lock);
    return status;
}

static void merge_files(DtNightRun *night, DtWords files) {
    DtArena *arena = &night->cli->arena;
    for (size_t first = 0; first < files.count; first += FILES_PER_MERGE) {
        size_t count =
            files.count - first < FILES_PER_MERGE ? files.count - first : FILES_PER_MERGE;
        DtNightStep step = dt_night_step(night, "merge", (const char *[]){"merge", NULL});
        step.must_finish = true;
        dt_add_option(arena, &step.words, "db", night->database);
        dt_add_words(arena, &step.words, (DtWords){.items = files.items + first, .count = count});
        dt_night_run(night, step);
    }
}

void dt_night_merge(DtNightRun *night) {
    DtArena *arena = &night->cli->arena;
    DtWords files = {0};
    DtBuffer unfinished = {0};
    uint64_t count = 0;
    for (uint64_t shard = 1; shard <= night->shards; shard++) {
        const char *whole = shard_file(night, shard, "db");
        if (night->only_plans || exists(whole)) {
            dt_add_word(arena, &files, whole);
            continue;
        }
        const char *part = shard_file(night, shard, "part");
        if (exists(part)) {
            dt_add_word(arena, &files, part); // what it found is as real
        }
        if (++count <= MOST_NAMED) {
            dt_put_format(&unfinished, "%s%" PRIu64, count > 1 ? ", " : "", shard);
        }
    }
    if (count) {
        dt_night_fail(night,
                      dt_format(arena, "%s: %" PRIu64 " of %" PRIu64 " shards did not finish: %s%s",
                                night->shard_directory, count, night->shards,
                                dt_buffer_text(&unfinished), count > MOST_NAMED ? ", ..." : ""));
    }
    dt_buffer_free(&unfinished);
    merge_files(night, files);
}
