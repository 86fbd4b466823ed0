#include "oracle/loopw/outcome.h"

#include "oracle/core/eval/plain_outcome.h"

DtData lw_out_store_entry(DtArena *arena, const char *name, DtData value) {
    return dt_plain_entry(arena, dt_string(name), value);
}

DtOutcome lw_out_ok(DtArena *arena, LwInputs inputs, const DtData *values, uint64_t steps) {
    DtData *entries = DT_NEW_ARRAY(arena, DtData, inputs.count);
    for (size_t i = 0; i < inputs.count; i++) {
        entries[i] = lw_out_store_entry(arena, inputs.items[i].name.bytes, values[i]);
    }
    return dt_counted_outcome(arena, dt_plain_value(arena, dt_null()),
                              dt_array(entries, inputs.count), (int64_t)steps);
}
