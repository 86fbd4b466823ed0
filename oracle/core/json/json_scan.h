// The strict pass that comes before cJSON, which accepts too much, explains nothing, and loses long
// numbers and U+0000. Only json_read.c uses it.
#ifndef ORACLE_CORE_JSON_JSON_SCAN_H
#define ORACLE_CORE_JSON_JSON_SCAN_H

#include "oracle/core/json/json.h"

// Pads a rewritten "\u0000". It is never part of UTF-8.
#define DT_JSON_FILLER '\xFF'

typedef struct {
    // A copy of the input that cJSON reads rightly: each number is a 0, and each \u0000 is C0 80
    // with filler.
    DtBuffer text;
    DtBuffer numbers;     // a DtData for each number, in order
    DtBuffer key_offsets; // a uint32_t for each key, in order: where it is in the input
} DtJsonScan;

// `scan` starts zeroed, and is to be freed whatever the result.
bool dt_json_scan(const char *text, size_t length, DtArena *arena, DtJsonScan *scan,
                  DtError *error);
void dt_json_scan_free(DtJsonScan *scan);

#endif
