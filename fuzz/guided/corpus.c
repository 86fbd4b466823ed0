#include "fuzz/guided/corpus.h"

#include "fuzz/guided/counters.h"
#include "fuzz/guided/input.h"
#include "fuzz/implementation/evaluators.h"
#include "fuzz/judge/judge.h"
#include "oracle/core/case/case_json.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { HASH_DIGITS = 16 };

static bool write_file(const char *path, const DtBuffer *contents) {
    FILE *file = fopen(path, "we");
    if (!file) {
        return false;
    }
    bool written = fwrite(contents->bytes, 1, contents->length, file) == contents->length;
    return fclose(file) == 0 && written;
}

bool dt_corpus_add(const char *folder, const char *partial, const DtCase *subject, DtArena *arena) {
    DtBuffer json = {0};
    dt_put_case(&json, subject, DT_WITH_PROGRAM, arena);
    dt_put_char(&json, '\n');
    uint64_t hash = dt_input_hash((DtInput){(const uint8_t *)json.bytes, json.length});
    const char *path = dt_format(arena, "%s/%016" PRIx64 ".json", folder, hash);
    bool added = json.length > DT_MOST_INPUT_BYTES || access(path, F_OK) == 0 ||
                 (write_file(partial, &json) && rename(partial, path) == 0);
    dt_buffer_free(&json);
    return added;
}

typedef enum { UNWANTED, KEPT, FATAL, UNREADABLE } Fate;

typedef struct {
    const char *path;
    uint64_t size;
    Fate fate;
} Entry;

// In shared memory. The cases run in a child, and another takes over if one is the death of it.
typedef struct {
    const DtRegistryRow *row;
    uint64_t room;
    unsigned timeout;
    size_t count;
    size_t step; // each entry has two: for new edges, and then for new counts
    DtSeen seen;
    Entry entries[];
} Selection;

static void keep(Selection *selection, Entry *entry, Fate fate) {
    entry->fate = fate;
    selection->room -= entry->size;
}

static void consider(Selection *selection, Entry *entry, DtNovelty wanted, DtArena *arena) {
    uint8_t *bytes = dt_alloc(arena, entry->size);
    int file = open(entry->path, O_RDONLY);
    bool is_read = file >= 0 && read(file, bytes, entry->size) == (ssize_t)entry->size;
    close(file);
    DtCase subject;
    if (!is_read || !dt_input_parse(selection->row, &(DtGenOptions){.random_fixes = true},
                                    (DtInput){bytes, entry->size}, arena, &subject)) {
        entry->fate = UNREADABLE;
        return;
    }

    DtJudge judge = {.row = selection->row,
                     .oracles = DT_DIFFERENTIAL,
                     .candidate = &dt_optimised,
                     .budget = DT_CAMPAIGN_BUDGET};
    dt_counters_clear();
    dt_judge(&judge, &subject, arena);
    if (dt_counters_novelty(&selection->seen) >= wanted) {
        dt_counters_note(&selection->seen);
        keep(selection, entry, KEPT);
    }
}

static void select_in_child(void *context, int channel) {
    (void)channel;
    Selection *selection = context;
    DtArena arena = {0};
    int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    for (; selection->step < 2 * selection->count; selection->step++) {
        Entry *entry = &selection->entries[selection->step % selection->count];
        if (entry->fate == UNWANTED && entry->size <= selection->room) {
            alarm(selection->timeout);
            consider(selection, entry,
                     selection->step < selection->count ? DT_NEW_EDGE : DT_NEW_COUNT, &arena);
            dt_arena_reset(&arena);
        }
    }
}

static bool select_entries(Selection *selection, DtError *error) {
    while (selection->step < 2 * selection->count) {
        DtProcess process;
        if (!dt_process_start(&process, select_in_child, selection)) {
            return dt_fail(error, "cannot start a process: %s", strerror(errno));
        }
        waitpid(process.id, NULL, 0);
        dt_process_forget(&process);
        if (selection->step < 2 * selection->count) {
            Entry *entry = &selection->entries[selection->step++ % selection->count];
            if (entry->fate == UNWANTED && entry->size <= selection->room) {
                keep(selection, entry, FATAL);
            }
        }
    }
    return true;
}

static int is_ours(const struct dirent *entry) {
    return strspn(entry->d_name, "0123456789abcdef") == HASH_DIGITS &&
           strcmp(entry->d_name + HASH_DIGITS, ".json") == 0;
}

static int smaller_first(const void *left, const void *right) {
    const Entry *a = left;
    const Entry *b = right;
    return a->size == b->size ? strcmp(a->path, b->path) : a->size < b->size ? -1 : 1;
}

// A file that cannot be read may be a later version's, so it stays.
static bool prune(const Selection *selection, DtCorpusTally *tally, DtError *error) {
    tally->edges += dt_edges_seen(&selection->seen);
    for (const Entry *entry = selection->entries; entry < selection->entries + selection->count;
         entry++) {
        if (entry->fate == UNWANTED && unlink(entry->path) != 0 && errno != ENOENT) {
            return dt_fail(error, "%s: cannot remove it: %s", entry->path, strerror(errno));
        }
        bool is_kept = entry->fate == KEPT || entry->fate == FATAL;
        tally->cases += is_kept;
        tally->bytes += is_kept ? entry->size : 0;
        tally->removed += entry->fate == UNWANTED;
        tally->fatal += entry->fate == FATAL;
        tally->unreadable += entry->fate == UNREADABLE;
    }
    return true;
}

static void list_entries(Selection *selection, const char *folder, struct dirent **names,
                         size_t count, DtArena *arena) {
    for (size_t i = 0; i < count; i++) {
        const char *path = dt_format(arena, "%s/%s", folder, names[i]->d_name);
        struct stat status;
        if (lstat(path, &status) == 0 && S_ISREG(status.st_mode)) {
            selection->entries[selection->count++] =
                (Entry){path, (uint64_t)status.st_size, UNWANTED};
        }
    }
    qsort(selection->entries, selection->count, sizeof(Entry), smaller_first);
}

bool dt_corpus_minimise(const DtRegistryRow *row, const char *folder, uint64_t cap, double timeout,
                        DtCorpusTally *tally, DtError *error) {
    struct dirent **names = NULL;
    int count = scandir(folder, &names, is_ours, NULL);
    if (count < 0) {
        return errno == ENOENT || dt_fail(error, "%s: cannot read it: %s", folder, strerror(errno));
    }
    size_t size = sizeof(Selection) + (size_t)count * sizeof(Entry);
    Selection *selection =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    bool done =
        selection != MAP_FAILED || dt_fail(error, "cannot share memory: %s", strerror(errno));
    if (selection != MAP_FAILED) {
        DtArena arena = {0};
        selection->row = row;
        selection->room = cap;
        selection->timeout = (unsigned)ceil(timeout);
        list_entries(selection, folder, names, (size_t)count, &arena);
        done = select_entries(selection, error) && prune(selection, tally, error);
        dt_arena_free(&arena);
        munmap(selection, size);
    }
    for (int i = 0; i < count; i++) {
        free(names[i]);
    }
    free(names);
    return done;
}
