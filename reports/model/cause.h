// What the findings of one bucket have in common. The fields are the bucket's identity, in any
// database; its signature is only printed from them.
#ifndef REPORTS_MODEL_CAUSE_H
#define REPORTS_MODEL_CAUSE_H

#include "reports/model/finding.h"

// What was being done to a case when a crash or a hang came.
typedef enum {
    DT_STAGE_NONE,
    DT_STAGE_BETWEEN,
    DT_STAGE_GENERATOR,
    DT_STAGE_REFERENCE,
    DT_STAGE_CANDIDATE,
    DT_STAGE_REWRITTEN, // the candidate, on a rewritten program
    DT_STAGE_COMPARISON,
    DT_STAGE_REPORT,
    DT_STAGE_FINISHED,
    DT_STAGE_EXTERNAL,    // the candidate, in a process of its own
    DT_STAGE_FUZZ_TARGET, // and not again in a worker
    DT_STAGES
} DtStage;

typedef enum {
    DT_NO_PROTOCOL_ERROR,
    DT_NO_ANSWER,
    DT_NO_OUTPUT,
    DT_OUTPUT_CLOSED,
    DT_INPUT_UNREAD,
    DT_HALF_A_LINE,
    DT_ANSWER_TOO_LONG,
    DT_NOT_JSON,
    DT_NOT_AN_OUTCOME,
    DT_CALLED_INVALID,
    DT_PART_MISSING,
    DT_WRONG_ID,
    DT_SECOND_ANSWER,
    DT_PROTOCOL_ERRORS
} DtProtocolError;

// Something that is true of a program's run, such as {"binary", "right", "", "negative"} or
// {"", "rule", "", "int_mod"}. These words are stored, so a change to one needs a migration.
typedef struct {
    const char *node, *field, *member, *property; // "" where one does not apply
} DtFact;

enum { DT_MOST_CONDITIONS = 3 };

// A member that does not apply is zero. Fixes, rules and nodes go by name, which outlasts a build.
typedef struct {
    DtFindingKind kind;

    // The symptom.
    const char *part;              // of the outcome: what differs, or is missing
    const char *expected, *actual; // statuses, if it is they that differ
    const char *rule;              // by which the reference rejects the program
    const char *rewrite;           // that changed the outcome
    const char *violation;         // of soundness
    bool candidate_only;           // the reference is sound on the case
    DtProtocolError protocol_error;
    DtStage stage;
    const char *ending;                   // of a process: "SIGSEGV", "exit status 3"
    const char *fault, *message, *frames; // of a crash; the frames have " < " between them
    bool needs_batch;                     // no case of the batch fails alone
    bool between_cases;                   // no case is to blame, so there is nothing to reduce

    // What triage found.
    const char *fixes;     // with commas
    const char *node, *op; // the culprit, and those of its operators that fail, with commas
    bool has_trigger; // a reduced case with this symptom, culprit and conditions has this cause
    DtFact conditions[DT_MOST_CONDITIONS]; // the unused ones have no `node`
    const char *repeat; // from "2": an earlier bug had the same trigger, and its example passes
    bool flaky;         // run again, the case gave something else
    bool unclassified;  // triage did not finish

    // Only in causes that were migrated from format 1.
    const char *site;   // of a crash: its fault, frame and line
    const char *child;  // an optional part of the culprit
    bool several_ops;   // the culprit's other operators fail too
    const char *legacy; // a signature that could not be taken apart
} DtCause;

// JSON that is the same text for two causes of one kind exactly if they are equal.
const char *dt_cause_key(const DtCause *cause, DtArena *arena);

// Any text is safe.
DtCause dt_cause_parse(DtFindingKind kind, const char *key, DtArena *arena);

// Of a row with `kind` and `cause`.
DtCause dt_row_cause(DtData row, DtArena *arena);

bool dt_same_cause(const DtCause *a, const DtCause *b);

// Whether what the process printed identifies the crash.
static inline bool dt_has_stack(const DtCause *cause) {
    return cause->fault || cause->message || cause->frames;
}

// Whether the time is the first thing that differs.
bool dt_is_of_time(const DtCause *cause);

// Of a crash, only the fault counts.
bool dt_same_symptom(const DtCause *a, const DtCause *b);

#endif
