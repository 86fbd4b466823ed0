#include "fuzz/campaign/shared_state.h"

#include <errno.h>
#include <sys/mman.h>
#include <time.h>

enum { LARGEST_BATCH = 32, LEAST_BATCHES_PER_SLOT = 8 };

static size_t shared_bytes(size_t slot_count) {
    return sizeof(DtSharedState) + slot_count * sizeof(DtSharedSlot);
}

// A worker's arenas are mapped beside the shared state. An evaluator that runs off the end of one
// must crash, and not rewrite the counts.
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

DtSharedState *dt_shared_new(size_t slot_count, const DtSpan *spans, size_t span_count) {
    DtSharedState *state = map_guarded(shared_bytes(slot_count));
    if (!state) {
        return NULL;
    }
    uint64_t length = 0;
    for (size_t i = 0; i < span_count; i++) {
        length += spans[i].end - spans[i].first;
    }
    uint64_t batch = length / (slot_count * LEAST_BATCHES_PER_SLOT) + 1;
    state->batch = batch < LARGEST_BATCH ? batch : LARGEST_BATCH;
    state->spans = spans;
    state->span_count = span_count;
    state->slots[0].posts_memory = true;
    state->slot_count = slot_count;

    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
    pthread_mutexattr_setpshared(&attributes, PTHREAD_PROCESS_SHARED);
    pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
    int cause = pthread_mutex_init(&state->lock, &attributes);
    pthread_mutexattr_destroy(&attributes);
    if (cause) {
        dt_shared_free(state);
        errno = cause;
        return NULL;
    }
    return state;
}

void dt_shared_free(DtSharedState *state) {
    munmap((char *)state - GUARD_BYTES, shared_bytes(state->slot_count) + 2 * GUARD_BYTES);
}

DtProgress dt_slot_progress(const DtSharedSlot *slot) {
    for (;;) {
        uint64_t version = atomic_load_explicit(&slot->version, memory_order_acquire);
        DtProgress progress = slot->posted[version & 1].progress;
        atomic_thread_fence(memory_order_acquire);
        if (atomic_load_explicit(&slot->version, memory_order_relaxed) == version) {
            return progress;
        }
    }
}

void dt_slot_snapshot(const DtSharedSlot *slot, DtSnapshot *snapshot) {
    for (;;) {
        uint64_t version = atomic_load_explicit(&slot->version, memory_order_acquire);
        const DtSnapshot *posted = &slot->posted[version & 1];
        memcpy(snapshot, posted, offsetof(DtSnapshot, memory));
        if (slot->posts_memory) {
            snapshot->memory = posted->memory;
        }
        atomic_thread_fence(memory_order_acquire);
        if (atomic_load_explicit(&slot->version, memory_order_relaxed) == version) {
            return;
        }
    }
}

void dt_slot_publish(DtSharedSlot *slot, const DtProgress *progress) {
    uint64_t version = atomic_load_explicit(&slot->version, memory_order_relaxed) + 1;
    DtSnapshot *posted = &slot->posted[version & 1];
    atomic_thread_fence(memory_order_release);
    posted->progress = *progress;
    posted->compared = slot->compared;
    if (slot->posts_memory &&
        posted->memory.findings != slot->memory.findings) { // nothing else changes it
        posted->memory = slot->memory;
    }
    atomic_store_explicit(&slot->version, version, memory_order_release);
}

void dt_slot_discount(DtSharedSlot *slot) {
    const DtCoverage *before = &slot->posted[slot->version & 1].compared;
    dt_add_coverage(&slot->uncompared, &slot->compared, before);
    slot->compared = *before;
}

// The lock's last holder died, perhaps with a batch in its slot that the shared state has not
// noted.
static void repair(DtSharedState *state) {
    for (size_t i = 0; i < state->slot_count; i++) {
        uint64_t end = dt_slot_progress(&state->slots[i]).end;
        state->unclaimed = end > state->unclaimed ? end : state->unclaimed;
    }
    pthread_mutex_consistent(&state->lock);
}

static void lock(DtSharedState *state) {
    if (pthread_mutex_lock(&state->lock) == EOWNERDEAD) {
        repair(state);
    }
}

bool dt_shared_append(DtSharedState *state, size_t length, const DtBuffer *message) {
    lock(state);
    bool is_current = state->log_length == length;
    if (is_current && message->length <= DT_LOG_BYTES - length) {
        memcpy(state->log + length, message->bytes, message->length);
        state->log_length = length + message->length;
    }
    pthread_mutex_unlock(&state->lock);
    return is_current;
}

bool dt_shared_claim(DtSharedState *state, DtSharedSlot *slot) {
    lock(state);
    size_t i = 0;
    while (i < state->span_count && state->spans[i].end <= state->unclaimed) {
        i++;
    }
    if (i < state->span_count) {
        const DtSpan *span = &state->spans[i];
        DtProgress progress = dt_slot_progress(slot);
        progress.next = span->first > state->unclaimed ? span->first : state->unclaimed;
        uint64_t left = span->end - progress.next;
        progress.end = progress.next + (left < state->batch ? left : state->batch);
        dt_slot_publish(slot, &progress);
        atomic_thread_fence(memory_order_release);
        state->unclaimed = progress.end;
    }
    pthread_mutex_unlock(&state->lock);
    return i < state->span_count;
}

bool dt_shared_snapshot(DtSharedState *state, DtSnapshot *const *snapshots, uint64_t *unclaimed) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec++;
    int cause = pthread_mutex_timedlock(&state->lock, &until);
    if (cause == EOWNERDEAD) {
        repair(state);
    } else if (cause) {
        return false;
    }
    for (size_t i = 0; i < state->slot_count; i++) {
        dt_slot_snapshot(&state->slots[i], snapshots[i]);
    }
    *unclaimed = state->unclaimed;
    pthread_mutex_unlock(&state->lock);
    return true;
}
