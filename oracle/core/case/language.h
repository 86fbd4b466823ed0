// All that the rest of the program knows of a language.
#ifndef ORACLE_CORE_CASE_LANGUAGE_H
#define ORACLE_CORE_CASE_LANGUAGE_H

#include "oracle/core/base/error.h"
#include "oracle/core/case/case.h"
#include "oracle/core/case/trace.h"

enum { DT_MOST_RULES = 256 };

// Running out of either gives `limit`. What a step is depends on the evaluator, but never on the
// clock. An evaluator checks `bytes` before any large allocation.
typedef struct {
    uint64_t steps;
    size_t bytes;
} DtBudget;

#define DT_DEFAULT_BUDGET ((DtBudget){.steps = 50000000, .bytes = (size_t)1 << 30})

typedef struct {
    DtBudget budget;
    bool terse;            // skip composing `reason`
    uint64_t *rule_counts; // if not NULL, the reference adds each use of a rule, by rule
} DtEvalOptions;

// Keeps nothing between calls. The outcome lives in the arena and may point into the case.
typedef DtOutcome DtEvaluate(const DtCase *subject, const DtEvalOptions *options, DtArena *arena);

typedef struct {
    const char *name;
    const char *off; // what happens without it, in a sentence
    const char *on;
} DtFix;

typedef struct {
    const char *name;
    bool rejects; // an error rule
} DtRule;

// Another notation that a case can be written in, and not read back from.
typedef struct {
    const char *name;
    void (*print)(DtBuffer *out, const DtCase *subject); // whole lines, harmless to a terminal
} DtTranslation;

typedef enum {
    DT_TOKEN_PLAIN,
    DT_TOKEN_KEYWORD,
    DT_TOKEN_TYPE,
    DT_TOKEN_NUMBER,
    DT_TOKEN_STRING,
    DT_TOKEN_COMMENT,
} DtTokenClass;

typedef struct {
    // Fills in `program`, and `fixes`, `inputs` and `machine` if the text states them. The source
    // ends in a zero byte and is UTF-8, with no byte-order mark.
    bool (*parse)(const char *source, DtArena *arena, DtCase *subject, DtError *error);
    // One input's value, as a person writes it on the command line. NULL if there are no inputs.
    bool (*parse_datum)(const char *source, DtArena *arena, DtData *datum, DtError *error);
    // The fixes, inputs and machine, as lines that may stand before the program; nothing for
    // defaults.
    void (*print_settings)(DtBuffer *out, const DtCase *subject);
    // Any node that is not a record, with no final newline.
    void (*print)(DtBuffer *out, const DtNode *tree);
    // An outcome's value and its type, for people. They cope with data of any shape, since it may
    // come from another implementation. A value with no type prints none, and
    // `describe_type` is NULL if no value has one.
    void (*describe_value)(DtBuffer *out, DtData value);
    void (*describe_type)(DtBuffer *out, DtData value);
    // For highlighting: the length, at least 1, of what starts `text`, which is any UTF-8 but not
    // empty. May be NULL.
    size_t (*classify)(const char *text, DtTokenClass *token);
    const DtTranslation *translations;
    size_t translation_count;
    bool times_are_intervals; // otherwise a time is a count, and both its ends are the same
} DtSyntax;

// A place where an outcome breaks a promise of its own. It reads "PATH is FOUND, but BOUND_NAME
// BOUND". A stuck program has `what` alone.
typedef struct {
    const char *what;       // shared by its like: "an integer outside its range"
    const char *path;       // into the outcome's JSON: "store[1].value.value"
    const char *bound_name; // "its type has the range"
    DtData found, bound;
} DtViolation;

// Tells which numbers of an outcome are reals, though they may be whole. A type is absent where it
// is not known, and the data may have any shape.
typedef struct {
    DtData (*type_of_member)(DtData object, const char *key);
    DtData (*type_of_item)(DtData array_type, size_t index);
    bool (*is_real)(DtData type);
} DtReals;

struct DtLanguage {
    const char *name;
    const char *extension; // of its program files, with the dot
    const DtSchema *schema;
    const DtSyntax *syntax;
    const DtFix *fixes;
    size_t fix_count;
    const DtRule *rules;
    size_t rule_count;
    // Settings that `data` leaves out are taken from `base`, which is NULL for the default.
    // This and the next are NULL in a language with no settings.
    bool (*read_machine)(DtData data, const void *base, DtArena *arena, const void **machine,
                         DtError *error);
    // The settings that differ from the default; absent if none does.
    DtData (*write_machine)(const void *machine, DtArena *arena);
    // Whether the datum has a form that an input may have. NULL if programs take no inputs.
    bool (*check_datum)(DtData datum, DtError *error);
    DtEvaluate *reference;
    DtEvaluate *optimised;
    // Runs the reference for the tracer. May be NULL.
    void (*trace)(const DtCase *subject, const DtEvalOptions *options, const DtTracer *tracer,
                  DtArena *arena);
    // The first violation in an `ok` outcome of any shape. NULL if outcomes promise nothing.
    bool (*find_violation)(const DtOutcome *outcome, DtArena *arena, DtViolation *violation);
    // For a language that promises that well-typed programs do not get stuck. Otherwise NULL.
    bool (*is_well_typed)(const DtCase *subject, DtArena *arena);
    // The locations below this number are alive as the program ends. NULL if none ever dies.
    size_t (*live_locations)(const DtCase *subject);
    const DtReals *reals;   // NULL if no value holds one as a JSON number
    bool values_have_types; // in an outcome
};

// These call the members that they are named after, and cope with a language that has none.
bool dt_read_machine(const DtLanguage *language, DtData data, const void *base, DtArena *arena,
                     const void **machine, DtError *error);
bool dt_check_datum(const DtLanguage *language, DtData datum, DtError *error);
// Checks the datum too.
bool dt_parse_datum(const DtLanguage *language, const char *source, DtArena *arena, DtData *datum,
                    DtError *error);
// Of an outcome of any status: an `error` is a violation if the program is well typed.
bool dt_find_violation(const DtCase *subject, const DtOutcome *outcome, DtArena *arena,
                       DtViolation *violation);

static inline DtFixes dt_all_fixes(const DtLanguage *language) {
    return ((DtFixes)1 << language->fix_count) - 1;
}

typedef struct {
    const DtLanguage *language;
    const struct DtGenerator *generator;
} DtRegistryRow;

// The languages of a build. The first is the default.
typedef struct {
    const DtRegistryRow *rows;
    size_t count;
} DtRegistry;

#endif
