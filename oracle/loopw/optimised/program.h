// A checked program: each name resolved to its binder, and what is known of capture.
#ifndef ORACLE_LOOPW_OPTIMISED_PROGRAM_H
#define ORACLE_LOOPW_OPTIMISED_PROGRAM_H

#include "oracle/core/case/case.h"
#include "oracle/loopw/fixes.h"
#include "oracle/loopw/inputs.h"
#include "oracle/loopw/optimised/values.h"

#include <setjmp.h>

// Names in a word of a set. The lowest bit stays clear, so the word passes for an integer.
enum { LWO_SET_BITS = 32 };

typedef struct LwoType LwoType;
typedef struct LwoBinder LwoBinder;
typedef struct LwoTerm LwoTerm;

// One for each spelling.
struct LwoName {
    DtText text;
    LwoName *children[2]; // a search tree on the bits of the hash
    LwoName *next;        // among all names
    LwoBinder *visible;   // while checking

    // What the checker saw.
    int binders;
    int substituters;    // binders that are not variables
    bool read_from_afar; // as a variable, by a procedure that does not declare it
    bool names_inner;    // a procedure that is declared in another, with nothing to shield it
    int first_formal;    // its least position among any procedure's formals
    int last_argument;   // the greatest position of an argument that has it as a variable

    // What follows from that.
    bool dynamic;   // variables of this name are found at run time
    bool catchable; // a substitution may find it open in a procedure value
    int number;     // among the catchable names

    // While running.
    LwoValue cell; // of its newest variable, if it is dynamic; 0 if there is none
    size_t newest; // its newest scope, if it is catchable; 0 if there is none
};

typedef enum {
    LWO_VARIABLE, // also an input, and an `out` or `in out` formal
    LWO_CONSTANT,
    LWO_COUNTER,
    LWO_IN_FORMAL,
    LWO_PROCEDURE,
} LwoRole;

struct LwoBinder {
    LwoName *name;
    LwoRole role;
    LwMode mode;
    LwoType *type;
    int level;                // how many procedures it lies in
    int open_level;           // procedures deeper than this do not shield its name
    LwoBinder *host;          // the innermost of those procedures
    LwoBinder *hidden;        // what its name meant before
    LwoBinder *meant;         // whose value its name really gets: itself, but for some procedures
    LwoBinder *next;          // among all binders, in the order of the text
    const LwoTerm *literal;   // of a constant whose value is written out
    const LwCall *aliased_by; // the latest call to make an alias for it
    bool shared;              // a variable that a callee or a procedure value refers to
    bool copied;              // a variable that is a whole argument, or is given a name's value
    bool travels;             // a procedure whose text may become part of some value

    // While compiling.
    int reg;
    int saved;                  // the register for the cell that it hides
    int scope;                  // its place among its procedure's scopes
    const LwoBinder *shield;    // the next binder out that stops a catchable name
    struct LwoCapture *capture; // its latest
};

// Mirrors a node. `parts` has the children that run, in the order of the text.
struct LwoTerm {
    const DtNode *node;
    LwoBinder *binder; // that it declares, reads or assigns
    LwoTerm *parts;
    LwMode mode; // of an argument, by the callee's type
    bool is_int; // of an expression
};

typedef struct {
    DtArena *arena;
    DtFixes fixes;
    LwInputs inputs;
    LwoTerm main;
    LwoBinder *binders; // the inputs come first
    LwoName *names;

    LwoName **catchable; // by number
    int set_words;       // in a set of catchable names; 0 if there are none
    bool tangled;        // a name may get a value of another type than its binder's
    bool writes_clash;   // running code may reach one variable in two ways

    DtOutcome failure;
    jmp_buf escape;
} LwoProgram;

static inline _Noreturn void lwo_fail(LwoProgram *program, DtStatus status, const char *reason) {
    program->failure.status = status;
    program->failure.reason = reason;
    longjmp(program->escape, 1);
}

// Fills in `main`, `binders` and `names`, or fails if the program is ill-typed.
void lwo_check(LwoProgram *program, const DtNode *tree);

// Decides which names can be captured, and how.
void lwo_analyse(LwoProgram *program);

#endif
