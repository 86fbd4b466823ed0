// A Loopω program as it grows.
//
// Procedures have no environment, so a name in one may come to mean any declaration that is spelt
// alike. Programs still run to their end, because a name has one type wherever it is declared, and
// a procedure's type bounds its cost and lists the variables that it looks up.
#ifndef GEN_LOOPW_BUILDER_H
#define GEN_LOOPW_BUILDER_H

#include "gen/core/generator.h"
#include "gen/loopw/types.h"

// What one case is like (swarm testing). Rates are percentages.
typedef struct {
    bool plain;          // means the same in Ada: no name is reused and nothing is aliased twice
    bool downward;       // procedures are passed in, and never assigned or passed out
    bool lexical;        // takes it for granted that no name is captured
    bool uses_defaults;  // may leave a variable uninitialised
    bool compares_bools; // with `=`
    bool odd_spellings;
    bool burdened;
    DtSwarm swarm;
    uint32_t reuse_rate, alias_rate, edge_rate, bool_rate, procedure_rate;
    int most_turns; // of a loop
} LwgStyle;

// What may declare a name. Substitution must not reach an `out` argument, which would be stuck.
typedef enum {
    LWG_ANY_BINDER,
    LWG_STORED,  // variables and aliases
    LWG_LOCAL,   // no formal or procedure. It is never captured, so its type may vary
    LWG_PRIVATE, // one declaration, by a production that relies on its value
} LwgRole;

typedef struct LwgName {
    DtText text;
    const LwgType *type;
    LwgRole role;
    uint64_t bit;     // 0 if no procedure may look it up in the store
    uint64_t formals; // of a procedure with this name: those that can capture an argument
    struct LwgName *older;
} LwgName;

typedef struct LwgBinding {
    LwgName *name;
    LwMode mode;
    unsigned level;    // how many procedures enclose it
    unsigned position; // how many bindings do
    bool stored;       // rather than substituted
    bool outlives;     // an input or an alias: its value is seen after its scope
    bool precious;     // is added to, and never overwritten
    bool hidden;
    bool unread; // holds something that has had no effect yet
    bool written;
    struct LwgBinding *outer, *hides;
} LwgBinding;

// The procedure whose body is being made, or the program.
typedef struct LwgFrame {
    unsigned level;
    uint64_t allowed; // the names that callers can be asked to have in the store
    uint64_t own;     // those that it has put there itself
    uint64_t needs, formals;
    // A procedure costs more than any that it names, so none is substituted into itself.
    int most_cost, least_cost;
    struct LwgFrame *outer;
} LwgFrame;

struct LwgBuilder {
    DtChoices *choices;
    DtArena *arena;
    LwgStyle style;
    uint32_t left_out; // kinds, by bit
    int room;          // nodes left for the piece in hand
    int fuel;          // steps left for it
    unsigned depth;    // of commands
    unsigned calls_in_hand;
    bool dormant; // the piece never runs
    LwgFrame *frame;
    LwgBinding *innermost;
    LwgName *newest;
    unsigned name_count, bit_count;
    uint64_t looked_up; // the names that some procedure needs
    const char *pinned; // a spelling that must not be hidden just now
    const LwgSignature *signatures[3];
    DtText first_input;   // an `in out int`
    int commands_to_miss; // a near miss comes when this counts down to 0
};

static inline uint32_t lwg_choose(LwgBuilder *b, uint32_t bound) {
    return dt_choose(b->choices, bound);
}

static inline int lwg_between(LwgBuilder *b, int low, int high) {
    return (int)dt_choose_between(b->choices, low, high);
}

static inline bool lwg_chance(LwgBuilder *b, uint32_t percent) {
    return dt_chance(b->choices, percent);
}

#define LWG_PICK(b, array) ((array)[lwg_choose((b), DT_COUNT(array))])

static inline int lwg_min(int a, int b) {
    return a < b ? a : b;
}

static inline int lwg_max(int a, int b) {
    return a > b ? a : b;
}

// From here on, only what the types demand is added.
static inline bool lwg_is_overspent(const LwgBuilder *b) {
    return b->room < -16;
}

static inline uint64_t lwg_in_store(const LwgBuilder *b) {
    return b->frame->allowed | b->frame->own;
}

// Narrows `*supply`, the room or the fuel, to a share. Add the result back after the piece.
static inline int lwg_hold_back(int *supply, int share) {
    int held = lwg_max(*supply - share, 0);
    *supply -= held;
    return held;
}

#endif
