#include "fuzz/campaign/shared_state.h"

#include <errno.h>
#include <sys/mman.h>
#include <time.h>

enum { LARGEST_BATCH = 32, LEAST_BATCHES_PER_SLOT = 8 };

static size_t board_bytes(size_t slot_count) {
    return sizeof(DtBoard) + slot_count * sizeof(DtSlot);
}

// A worker's arenas are mapped beside the board. An evaluator that runs off the end of one must
// crash, and not rewrite the counts.
enum { GUARD_BYTES = 1 << 20 };

static void *map_guarded(size_t size) {
    char *area = mmap(NULL, size + 2 * GUARD_BYTES, PROT_NONE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (area == MAP_FAILED) {
        return NULL;
    }
    if (mprotect(area + GUARD_BYTES, size, PROT_READ | PROT_WRITE) != 0) {
        munmap(area, size + 2 * GUARD_BYTES);
        return NULL;
    }
    return area + GUARD_BYTES;
}

DtBoard *dt_board_new(size_t slot_count, const DtSpan *spans, size_t span_count) {
    DtBoard *board = map_guarded(board_bytes(slot_count));
    if (!board) {
        return NULL;
    }
    uint64_t length = 0;
    for (size_t i = 0; i < span_count; i++) {
        length += spans[i].end - spans[i].first;
    }
    uint64_t batch = length / (slot_count * LEAST_BATCHES_PER_SLOT) + 1;
    board->batch = batch < LARGEST_BATCH ? batch : LARGEST_BATCH;
    board->spans = spans;
    board->span_count = span_count;
    board->slots[0].posts_lore = true;
    board->slot_count = slot_count;

    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
    int cause = pthread_mutex_init(&board->lock, &attributes);
    pthread_mutexattr_destroy(&attributes);
    if (cause) {
        dt_board_free(board);
        errno = cause;
        return NULL;
    }
    return board;
}

void dt_board_free(DtBoard *board) {
    munmap((char *)board - GUARD_BYTES, board_bytes(board->slot_count) + 2 * GUARD_BYTES);
}

DtProgress dt_slot_progress(const DtSlot *slot) {
    for (;;) {
        uint64_t version = atomic_load_explicit(&slot->version, memory_order_acquire);
        DtProgress progress = slot->posted[version & 1].progress;
        atomic_thread_fence(memory_order_acquire);
        if (atomic_load_explicit(&slot->version, memory_order_relaxed) == version) {
            return progress;
        }
    }
}

void dt_slot_snapshot(const DtSlot *slot, DtSnapshot *snapshot) {
    for (;;) {
        uint64_t version = atomic_load_explicit(&slot->version, memory_order_acquire);
        const DtSnapshot *posted = &slot->posted[version & 1];
        memcpy(snapshot, posted, offsetof(DtSnapshot, lore));
        if (slot->posts_lore) {
            dt_lore_copy(&snapshot->lore, &posted->lore);
        }
        atomic_thread_fence(memory_order_acquire);
        if (atomic_load_explicit(&slot->version, memory_order_relaxed) == version) {
            return;
        }
    }
}

void dt_slot_publish(DtSlot *slot, const DtProgress *progress) {
    uint64_t version = atomic_load_explicit(&slot->version, memory_order_relaxed) + 1;
    DtSnapshot *posted = &slot->posted[version & 1];
    atomic_thread_fence(memory_order_release);
    posted->progress = *progress;
    memcpy(posted->kind_counts, slot->kind_counts, sizeof posted->kind_counts);
    memcpy(posted->rule_counts, slot->rule_counts, sizeof posted->rule_counts);
    if (slot->posts_lore &&
        posted->lore.findings != slot->lore.findings) { // nothing else changes it
        dt_lore_copy(&posted->lore, &slot->lore);
    }
    atomic_store_explicit(&slot->version, version, memory_order_release);
}

// The lock's last holder died, perhaps with a batch in its slot that the board has not noted.
static void repair(DtBoard *board) {
    for (size_t i = 0; i < board->slot_count; i++) {
        uint64_t end = dt_slot_progress(&board->slots[i]).end;
        board->unclaimed = end > board->unclaimed ? end : board->unclaimed;
    }
    pthread_mutex_consistent(&board->lock);
}

bool dt_board_claim(DtBoard *board, DtSlot *slot) {
    if (pthread_mutex_lock(&board->lock) == EOWNERDEAD) {
        repair(board);
    }
    size_t i = 0;
    while (i < board->span_count && board->spans[i].end <= board->unclaimed) {
        i++;
    }
    if (i < board->span_count) {
        const DtSpan *span = &board->spans[i];
        DtProgress progress = dt_slot_progress(slot);
        progress.next = span->first > board->unclaimed ? span->first : board->unclaimed;
        uint64_t left = span->end - progress.next;
        progress.end = progress.next + (left < board->batch ? left : board->batch);
        dt_slot_publish(slot, &progress);
        atomic_thread_fence(memory_order_release);
        board->unclaimed = progress.end;
    }
    pthread_mutex_unlock(&board->lock);
    return i < board->span_count;
}

bool dt_board_survey(DtBoard *board, DtSnapshot *const *snapshots, uint64_t *unclaimed) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec++;
    int cause = pthread_mutex_timedlock(&board->lock, &until);
    if (cause == EOWNERDEAD) {
        repair(board);
    } else if (cause) {
        return false;
    }
    for (size_t i = 0; i < board->slot_count; i++) {
        dt_slot_snapshot(&board->slots[i], snapshots[i]);
    }
    *unclaimed = board->unclaimed;
    pthread_mutex_unlock(&board->lock);
    return true;
}
