// Reducing one finding, and filing it under its cause.
#ifndef FUZZ_CAMPAIGN_FILING_H
#define FUZZ_CAMPAIGN_FILING_H

#include "fuzz/campaign/worker.h"
#include "fuzz/triage/triage.h"

typedef struct {
    DtWorker *worker;
    DtTriage triage;
    DtFinding finding; // its number, size and basis
    DtOtherFailures others;
    bool has_draft;
} DtFiling;

typedef enum { DT_FILED, DT_PUT_OFF, DT_NO_FINDING, DT_DOES_NOT_SHOW } DtFilingResult;

void dt_start_filing(DtFiling *filing, DtWorker *worker, DtFinding finding);

// Sends the finding, unless it is none or does not show. With `may_retry`, a reduction that seems
// to have ended on another bug is filed as that, and done again.
DtFilingResult dt_reduce_and_file(DtFiling *filing, const DtCase *original,
                                  const DtRecognition *recognition, bool may_retry);

// Files a case as it is, under its symptom.
void dt_file_unreduced(DtWorker *worker, DtFinding finding, const DtCase *subject,
                       const DtEvidence *evidence, DtCause symptom);

// Files the other bugs that triage met on its way.
void dt_finish_filing(DtFiling *filing);

#endif
