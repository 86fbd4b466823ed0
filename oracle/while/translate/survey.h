// Which variable each name of a While program means, and which types it may hold.
#ifndef ORACLE_WHILE_TRANSLATE_SURVEY_H
#define ORACLE_WHILE_TRANSLATE_SURVEY_H

#include "oracle/while/reference/run.h"

// A set of types.
typedef enum { WHC_NO_TYPE, WHC_INTEGER, WHC_BOOLEAN, WHC_EITHER } WhcTypes;

typedef struct {
    DtText name;
    size_t number;   // shared with any variable that it hides, so that C must hide that one too
    unsigned guards; // how many `if`s and `while`s enclose its declaration
    WhcTypes types;
    bool is_mentioned;
    bool is_surely_set; // by the end of its block
} WhcVariable;

// A walk over the program. Every walk enters the blocks in the order of the text.
typedef struct {
    DtArena *arena;
    DtFixes fixes;
    WhcVariable *variables;
    size_t declared; // so far in this walk
    WhrEnv env;      // from a name to its index in `variables`
    unsigned guards;
    bool learnt;     // this walk has added a type to a variable
    bool needs_tags; // the meaning of some operator or name is not known before the run
} WhcSurvey;

// What a block declares, in order.
typedef struct {
    WhcVariable *variables;
    size_t count;
    WhrEnv outer;
    DtArenaMark mark;
} WhcScope;

// The result is ready for one more walk. Its types hold only in a run that has no fault.
WhcSurvey whc_survey(const DtCase *subject, DtArena *arena);

WhcScope whc_enter(WhcSurvey *survey, const WhBlock *block);
void whc_leave(WhcSurvey *survey, WhcScope scope);

// NULL unless the expression is a name that is declared.
WhcVariable *whc_variable(const WhcSurvey *survey, const DtNode *expression);

WhcTypes whc_types(const WhcSurvey *survey, const DtNode *expression);

#endif
