// A case is a program with its settings; an outcome is what an evaluator makes of it.
#ifndef ORACLE_CORE_CASE_CASE_H
#define ORACLE_CORE_CASE_CASE_H

#include "oracle/core/json/data.h"
#include "oracle/core/tree/tree.h"

typedef struct DtLanguage DtLanguage;

typedef enum {
    DT_OK,
    DT_ERROR,       // the semantics rejects the program
    DT_LIMIT,       // a budget ran out
    DT_UNSUPPORTED, // the implementation declines the case
    DT_INVALID,     // not a case
} DtStatus;

typedef struct {
    DtStatus status;
    DtData value, store, time;   // if ok
    bool is_overflow;            // of the reference's limit: an integer was too large
    const char *reason;          // otherwise, for people; may be NULL
    const char *rule;            // the rule that rejected the program; may be NULL
    const DtNode *place;         // the node that it rejected; may be NULL
    const struct DtFault *fault; // how another implementation failed to answer; usually NULL
} DtOutcome;

// The fixes that are on: bit i is the language's fix i.
typedef uint64_t DtFixes;

typedef struct {
    const char *id; // may be NULL
    const DtLanguage *language;
    DtNode *program;
    DtFixes fixes;
    DtData inputs;             // an object from name to datum, or absent
    const void *machine;       // of the language's own type; NULL for its default
    const DtOutcome *expected; // may be NULL
} DtCase;

#endif
