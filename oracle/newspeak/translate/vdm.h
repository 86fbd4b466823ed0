// A case as an expression of VDM-SL, over the types of NewSpeak's formal semantics.
#ifndef ORACLE_NEWSPEAK_TRANSLATE_VDM_H
#define ORACLE_NEWSPEAK_TRANSLATE_VDM_H

#include "oracle/core/case/case.h"

// A comment "-- NAME = VALUE" for each of the model's definitions that the case changes, and then
// the expression, on one line. All of it is ASCII. docs/languages/newspeak/vdmj.md describes it.
void ns_print_vdm(DtBuffer *out, const DtCase *subject);

// The model's records that hold one other, to say what category it is of. Our trees leave them out.
typedef enum {
    NS_VDM_BARE,
    NS_VDM_EXPRESSION,
    NS_VDM_SEQUENCE,
    NS_VDM_VALUE,
    NS_VDM_MON_OPERATION,
    NS_VDM_OPERATION,
    NS_VDM_CONSTANT,
    NS_VDM_NAMED,
    NS_VDM_CONDITIONAL,
    NS_VDM_OUTER_LOOP,
    NS_VDM_INNER_LOOP,
    NS_VDM_ASSIGNMENT,
    NS_VDM_SCOPE,
    NS_VDM_TIMED,
    NS_VDM_PRIMITIVE_TYPE,
    NS_VDM_TYPE,
    NS_VDM_SKELETON,
    NS_VDM_WRAPPER_COUNT
} NsVdmWrapper;

typedef struct {
    const char *open, *close;
    NsVdmWrapper parent; // the one that can hold it
} NsVdmWrapping;

// How a kind of node is written. In the pattern, "{x field}" stands for a field, and x says how:
//
//   e s m o n   an Expression, Sequence, MonOperation, Operation or NamedValue
//   c           a CompileTimeValue
//   t k         a type or representation; a skeleton or test
//   f F         a Flavouring, which if absent is nil; is empty
//   i           the input that the field names
//   -           as it is, in no wrapper
typedef struct {
    NsVdmWrapper home; // the wrapper that holds it directly
    const char *pattern;
} NsVdmForm;

extern const NsVdmWrapping ns_vdm_wrappings[NS_VDM_WRAPPER_COUNT];

NsVdmForm ns_vdm_form(const DtNode *node, DtData inputs);

// The model's name for the value of a DT_FIELD_CHOICE.
const char *ns_vdm_choice(const DtField *field, unsigned choice);

#endif
