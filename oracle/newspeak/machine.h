// The constants of the machine that a NewSpeak program runs on.
#ifndef ORACLE_NEWSPEAK_MACHINE_H
#define ORACLE_NEWSPEAK_MACHINE_H

#include "oracle/core/base/error.h"
#include "oracle/core/case/case.h"

// clang-format off
#define NS_COSTS(X) \
    X(ABSINT, "absint") \
    X(ABSREAL, "absreal") \
    X(ACCESS, "access") \
    X(AND, "and") \
    X(COMP_EXTRACT, "comp_extract") \
    X(CONST_TYPE, "const_type") \
    X(CONSTRUCT_EV, "construct_ev") \
    X(DISCARD, "discard") \
    X(EXPONENT, "exponent") \
    X(FLOAT, "float") \
    X(IF, "if") \
    X(INT_EQ, "int_eq") \
    X(INTBINOP, "intbinop") \
    X(INTCOMP, "intcomp") \
    X(INTMONMINUS, "intmonminus") \
    X(MANTISSA, "mantissa") \
    X(MAX, "max") \
    X(MIN, "min") \
    X(MULTI_UPDATE, "multi_update") \
    X(NOT, "not") \
    X(ODD, "odd") \
    X(REAL_EQ, "real_eq") \
    X(REALBINOP, "realbinop") \
    X(REALCOMP, "realcomp") \
    X(REALMONMINUS, "realmonminus") \
    X(ROUND, "round") \
    X(SKIP, "skip") \
    X(TR_EQ, "tr_eq") \
    X(TRIMMING_OP, "trimming_op") \
    X(UPDATE, "update") \
    X(VECTOR_ALL, "vector_all") \
    X(VECTOR_CONCAT, "vector_concat") \
    X(VECTOR_EXTRACT, "vector_extract") \
    X(VECTOR_FLATTEN, "vector_flatten") \
    X(VECTOR_MAX, "vector_max") \
    X(VECTOR_MIN, "vector_min") \
    X(VECTOR_SOME, "vector_some") \
    X(VECTOR_SUBV, "vector_subv") \
    X(VECTORPRODUCT, "vectorproduct") \
    X(VECTORSUM, "vectorsum") \
    X(VOID_EQ, "void_eq") \
    X(WIDEN_TYPE, "widen_type")
// clang-format on

typedef enum {
#define NS_COST_CONSTANT(constant, name) NS_COST_##constant,
    NS_COSTS(NS_COST_CONSTANT)
#undef NS_COST_CONSTANT
        NS_COST_COUNT
} NsCost;

typedef struct {
    int64_t low, high;
} NsInterval;

typedef struct {
    int64_t bytemax, maxint;         // 1 to 2^53
    double epsilon_r, epsilon_t;     // finite
    NsInterval costs[NS_COST_COUNT]; // 0 <= low <= high <= 2^53
} NsMachine;

extern const NsMachine ns_default_machine;
extern const char *const ns_cost_names[NS_COST_COUNT];

static inline const NsMachine *ns_machine_of(const DtCase *subject) {
    return subject->machine ? subject->machine : &ns_default_machine;
}

bool ns_read_machine(DtData data, const void *base, DtArena *arena, const void **machine,
                     DtError *error);
DtData ns_write_machine(const void *machine, DtArena *arena);

#endif
