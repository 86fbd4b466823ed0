// What is being done to a case, so that a crash or a hang can be put down to it.
#ifndef FUZZ_JUDGE_STAGE_H
#define FUZZ_JUDGE_STAGE_H

typedef enum {
    DT_STAGE_BETWEEN,
    DT_STAGE_GENERATOR,
    DT_STAGE_REFERENCE,
    DT_STAGE_CANDIDATE,
    DT_STAGE_REWRITTEN, // the candidate, on a rewritten program
    DT_STAGE_COMPARISON,
    DT_STAGE_REPORT,
    DT_STAGE_FINISHED,
} DtStage;

#endif
