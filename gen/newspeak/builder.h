// The state of one generation, and the engine that grows expressions from productions.
//
// A NewSpeak type can depend on values, so the generator runs each piece on the reference evaluator
// as soon as it is built, and shapes the next piece by the result. A production that the reference
// rejects is dropped on the spot and another takes its place, so every finished program is
// accepted.
#ifndef GEN_NEWSPEAK_BUILDER_H
#define GEN_NEWSPEAK_BUILDER_H

#include "gen/core/generator.h"
#include "gen/newspeak/names.h"
#include "oracle/newspeak/reference/eval.h"

// An expression, with what it gave where it stands.
typedef struct {
    DtNode *node;
    NsrValue value;
    NsrStore store;
} NsgPiece;

typedef struct {
    NsrKind kind;
    int element; // of a vector: an NsrKind, or NSG_ANY
    int size;    // roughly how many nodes to spend
} NsgWant;

typedef struct NsgBuilder NsgBuilder;

typedef NsgPiece NsgEmitter(NsgBuilder *b, const NsgSite *site, NsgWant want);

typedef struct {
    NsgEmitter *emit;
    uint32_t weights[NSG_KINDS]; // by the kind that is wanted
    uint8_t least_size;
    DtFixes needs;
    DtFixes needs_for_void;
    bool (*applies)(const NsgSite *site, NsgWant want); // NULL: always
} NsgProduction;

enum { NSG_MOST_PRODUCTIONS = 48, NSG_GREATEST_SIZE = 7, NSG_MOST_KNOWN = 128 };

extern const NsgProduction nsg_productions[];
extern const size_t nsg_production_count;

// Running totals of the weights that this case gives the productions, for one kind.
typedef struct {
    int16_t by_row[NSG_MOST_PRODUCTIONS];
    int16_t by_size[NSG_GREATEST_SIZE + 1]; // of those that are small enough
} NsgMenu;

typedef struct {
    NsgPiece piece;
    NsrEnv env;
    NsrStore before;
} NsgKnown;

// What sets this case apart from others (swarm testing). Rates are percentages.
typedef struct {
    DtSwarm swarm;
    uint32_t kind_weights[NSG_KINDS];
    uint32_t flavour_rate, edge_rate, shadow_rate, computed_rate;
    uint32_t most_iterations;
    int bulk;           // a factor on the size of the program
    uint64_t allowance; // steps that evaluating one piece may take
} NsgStyle;

// See near_misses.h.
typedef struct {
    bool wanted;
    bool rash;       // the next loop is wanted even if its later iterations are rejected
    int countdown;   // pieces still to be made before it
    NsItems *holder; // a sequence of one item, which marks its place in the program
    NsScope *scope;  // declares the broken piece, and will have that item as its body
} NsgNearMiss;

struct NsgBuilder {
    NsrRun run; // first, so that the reference's callbacks find the builder
    DtChoices *choices;
    const DtGenOptions *options;
    NsgStyle style;
    int failures_left; // after that, only leaves are made

    NsgMenu menus[NSG_KINDS];
    unsigned menus_made; // a bit per kind

    // The pieces of the productions under way. Evaluating a parent looks its children up here.
    NsgKnown known[NSG_MOST_KNOWN];
    size_t known_count, known_base;

    NsgNearMiss near_miss;
    NsgNameSet unread; // declared, and waiting to be used
    const char *input_names[NSG_INPUT_NAMES];
    DtData input_data[NSG_INPUT_NAMES];
    size_t input_count;
};

static inline uint32_t nsg_choose(NsgBuilder *b, size_t bound) {
    return dt_choose(b->choices, (uint32_t)bound);
}

static inline bool nsg_chance(NsgBuilder *b, uint32_t percent) {
    return dt_chance(b->choices, percent);
}

static inline int64_t nsg_between(NsgBuilder *b, int64_t low, int64_t high) {
    return dt_choose_between(b->choices, low, high);
}

#define NSG_PICK(b, array) ((array)[nsg_choose((b), DT_COUNT(array))])

static inline bool nsg_fixed(const NsgBuilder *b, NsFix fix) {
    return nsr_fixed(&b->run, fix);
}

// Takes a random part of `*size` for one of `parts` children.
int nsg_share(NsgBuilder *b, int *size, size_t parts);

// Abandons the production under way.
_Noreturn void nsg_give_up(NsgBuilder *b);

static inline void nsg_require(NsgBuilder *b, bool condition) {
    if (!condition) {
        nsg_give_up(b);
    }
}

// Gives up if the type has a larger range than the options allow.
void nsg_check_size(NsgBuilder *b, const NsrType *type);

// Runs `work`. If it gives up, or the reference rejects something, all that it made is undone.
bool nsg_attempt(NsgBuilder *b, void (*work)(NsgBuilder *b, void *argument), void *argument);

// Evaluates a new node whose children were made at the same site, or gives up.
NsgPiece nsg_settle(NsgBuilder *b, const NsgSite *site, DtNode *node);

// The same, but returns false and leaves `*piece` alone instead of giving up.
bool nsg_try(NsgBuilder *b, const NsgSite *site, DtNode *node, NsgPiece *piece);

// Evaluates the whole of a node afresh, from time zero. Only this gives a true time.
NsrResult nsg_measure(NsgBuilder *b, const NsgSite *site, const DtNode *node);

// Prepares the reference for a direct call on a node whose children were just made.
NsrRun *nsg_reference(NsgBuilder *b);

// Records a piece whose result the production worked out from its parts.
NsgPiece nsg_remember(NsgBuilder *b, const NsgSite *site, NsgPiece piece);

// Runs one emitter as a production of its own, and checks the kind of what it made.
bool nsg_try_emitter(NsgBuilder *b, const NsgSite *site, NsgEmitter *emit, NsgWant want,
                     NsgPiece *piece);

NsgPiece nsg_wanted(NsgBuilder *b, const NsgSite *site, NsgWant want);

static inline NsgPiece nsg_expression(NsgBuilder *b, const NsgSite *site, NsrKind kind, int size) {
    return nsg_wanted(b, site, (NsgWant){kind, NSG_ANY, size});
}

static inline NsgPiece nsg_vector_of(NsgBuilder *b, const NsgSite *site, int element, int size) {
    return nsg_wanted(b, site, (NsgWant){NSR_VECTOR, element, size});
}

static inline NsgWant nsg_resized(NsgWant want, int size) {
    want.size = size;
    return want;
}

// A kind up to `last`, in this case's proportions.
NsrKind nsg_draw_kind(NsgBuilder *b, NsrKind last);

// An expression of any kind, by preference one that uses a name that is still unread.
NsgPiece nsg_any(NsgBuilder *b, const NsgSite *site, int size);

#endif
