#include "fuzz/campaign/buckets.h"

#include <stdlib.h>

DtBucket *dt_buckets_get(DtBuckets *buckets, DtFindingKind kind, const char *cause) {
    for (size_t i = 0; i < buckets->count; i++) {
        DtBucket *bucket = &buckets->items[i];
        if (bucket->kind == kind && strcmp(bucket->cause, cause) == 0) {
            return bucket;
        }
    }
    size_t size = strlen(cause) + 1;
    char *copy = memcpy(dt_reallocate(NULL, size), cause, size);
    buckets->items = dt_reallocate(buckets->items, (buckets->count + 1) * sizeof(DtBucket));
    buckets->items[buckets->count] = (DtBucket){.kind = kind, .cause = copy};
    return &buckets->items[buckets->count++];
}

// A total order, so that what is kept does not depend on which worker came first. A finding with no
// case has no nodes, and comes last.
static bool is_smaller(const DtFinding *finding, const DtKept *kept) {
    if (finding->nodes == kept->nodes) {
        return finding->number < kept->number;
    }
    return finding->nodes && (!kept->nodes || finding->nodes < kept->nodes);
}

DtKept *dt_buckets_add(DtBuckets *buckets, const DtFinding *finding) {
    DtBucket *bucket = dt_buckets_get(buckets, finding->kind, finding->cause);
    bucket->has_news = true;
    bucket->count += finding->basis != DT_INCIDENTAL;
    buckets->findings += finding->basis != DT_INCIDENTAL;
    bucket->recognised += finding->basis == DT_RECOGNISED;
    bucket->presumed += finding->basis == DT_PRESUMED;
    if (finding->basis == DT_RECOGNISED || finding->basis == DT_PRESUMED) {
        return NULL;
    }
    size_t place = bucket->kept_count;
    while (place > 0 && is_smaller(finding, &bucket->kept[place - 1])) {
        place--;
    }
    if (place == DT_KEPT_PER_BUCKET) {
        return NULL;
    }
    if (bucket->kept_count == DT_KEPT_PER_BUCKET) {
        dt_buffer_free(&bucket->kept[--bucket->kept_count].unsaved);
    }
    for (size_t i = bucket->kept_count++; i > place; i--) {
        bucket->kept[i] = bucket->kept[i - 1];
    }
    bucket->kept[place] = (DtKept){.nodes = finding->nodes, .number = finding->number};
    return &bucket->kept[place];
}

void dt_buckets_free(DtBuckets *buckets) {
    for (size_t i = 0; i < buckets->count; i++) {
        DtBucket *bucket = &buckets->items[i];
        free(bucket->cause);
        for (size_t k = 0; k < bucket->kept_count; k++) {
            dt_buffer_free(&bucket->kept[k].unsaved);
        }
    }
    free(buckets->items);
    *buckets = (DtBuckets){0};
}
