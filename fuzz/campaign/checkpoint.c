#include "fuzz/campaign/checkpoint.h"

#include "oracle/core/json/json.h"

#include <inttypes.h>
#include <stdlib.h>

// Sets of bits are strings, since they may pass 2^53.
static void put_memory(DtBuffer *out, const DtTriageMemory *memory) {
    const DtDeviations *deviations = &memory->deviations;
    dt_put_format(out,
                  "\"deviations\":[\"%" PRIu64 "\",\"%" PRIu64 "\",\"%" PRIu64 "\",\"%" PRIu64
                  "\"],\"groups\":[",
                  deviations->on, deviations->off, deviations->not_on, deviations->not_off);
    const char *comma = "";
    for (size_t i = 0; i < DT_SAMPLING_GROUPS; i++) {
        const DtGroup *group = &memory->groups[i];
        if (group->misses || group->skipped) {
            dt_put_format(out, "%s[%zu,%" PRIu32 ",%" PRIu32 ",%" PRIu32 "]", comma, i,
                          group->misses, group->skipped, group->cause);
            comma = ",";
        }
    }
    dt_put_char(out, ']');
}

void dt_put_checkpoint(DtBuffer *out, const DtCheckpoint *checkpoint) {
    dt_put(out, "{\"left\":[");
    for (size_t i = 0; i < checkpoint->left_count; i++) {
        dt_put_format(out, "%s[%" PRIu64 ",%" PRIu64 "]", i ? "," : "", checkpoint->left[i].first,
                      checkpoint->left[i].end);
    }
    dt_put(out, "],");
    put_memory(out, &checkpoint->memory);
    dt_put_char(out, '}');
}

// The readers clear `*is_valid` at anything amiss, and go on with something harmless.
static size_t length_of(DtData array, bool *is_valid) {
    *is_valid = *is_valid && array.kind == DT_ARRAY;
    return array.kind == DT_ARRAY ? array.count : 0;
}

static DtData item(DtData array, size_t index) {
    return array.kind == DT_ARRAY && index < array.count ? array.items[index] : dt_null();
}

static uint64_t whole(DtData data, uint64_t most, bool *is_valid) {
    bool is_whole = dt_data_is_whole(data, 0, (int64_t)most);
    *is_valid = *is_valid && is_whole;
    return is_whole ? (uint64_t)data.number : 0;
}

static const char *text(DtData data, bool *is_valid) {
    *is_valid = *is_valid && data.kind == DT_STRING;
    return data.kind == DT_STRING ? data.string : "";
}

static uint64_t bits(DtData data, bool *is_valid) {
    return strtoull(text(data, is_valid), NULL, 10);
}

static void read_memory(DtData data, DtTriageMemory *memory, bool *is_valid) {
    DtData deviations = dt_member(data, "deviations");
    DtFixes *const sets[] = {&memory->deviations.on, &memory->deviations.off,
                             &memory->deviations.not_on, &memory->deviations.not_off};
    for (size_t i = 0; i < DT_COUNT(sets); i++) {
        *sets[i] = bits(item(deviations, i), is_valid);
    }
    DtData groups = dt_member(data, "groups");
    for (size_t i = 0; i < length_of(groups, is_valid); i++) {
        DtData group = item(groups, i);
        DtGroup *its = &memory->groups[whole(item(group, 0), DT_SAMPLING_GROUPS - 1, is_valid)];
        its->misses = (uint32_t)whole(item(group, 1), UINT16_MAX, is_valid);
        its->skipped = (uint32_t)whole(item(group, 2), UINT32_MAX, is_valid);
        its->cause = (uint32_t)whole(item(group, 3), UINT32_MAX, is_valid);
    }
}

bool dt_checkpoint_parse(const char *json, uint64_t length, DtArena *arena,
                         DtCheckpoint *checkpoint) {
    DtData data;
    DtError unused;
    if (!dt_json_parse(json, strlen(json), arena, &data, &unused)) {
        return false;
    }
    bool is_valid = true;
    DtData left = dt_member(data, "left");
    size_t count = length_of(left, &is_valid);
    DtSpan *spans = DT_NEW_ARRAY(arena, DtSpan, count + 1);
    for (size_t i = 0; i < count; i++) {
        spans[i].first = whole(item(item(left, i), 0), length, &is_valid);
        spans[i].end = whole(item(item(left, i), 1), length, &is_valid);
        is_valid = is_valid && spans[i].first < spans[i].end &&
                   (i == 0 || spans[i - 1].end <= spans[i].first);
    }
    *checkpoint = (DtCheckpoint){.left = spans, .left_count = count};
    if (data.count > 1) { // a migrated campaign has only `left`
        read_memory(data, &checkpoint->memory, &is_valid);
    }

    return is_valid;
}
