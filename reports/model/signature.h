// A cause in words. Nothing reads these back, so they may change freely.
#ifndef REPORTS_MODEL_SIGNATURE_H
#define REPORTS_MODEL_SIGNATURE_H

#include "reports/model/cause.h"

// "fix if_time", "binary mod", "SIGSEGV in the reference".
const char *dt_signature(const DtCause *cause, DtArena *arena);

// To follow "in": "the reference".
const char *dt_stage_phrase(DtStage stage);

// "binary mod, when right is negative".
void dt_put_trigger(DtBuffer *out, const DtCause *cause);

#endif
