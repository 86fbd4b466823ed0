// What `fuzz` prints: results on standard output, and progress on standard error.
#ifndef CLI_OUTPUT_PROGRESS_H
#define CLI_OUTPUT_PROGRESS_H

#include "cli/command.h"
#include "fuzz/campaign/campaign.h"

typedef struct {
    DtCli *cli;
    const DtPlan *plan;
    const DtCampaignRecord *record;
    const char *path; // of the database; NULL if nothing is stored
    bool line_is_live;
    double logged_at;
} DtProgressPrinter;

DtObserver dt_progress_observer(DtProgressPrinter *printer);

// Takes the progress line off the terminal.
void dt_progress_clear(DtProgressPrinter *printer);

void dt_progress_conclude(DtProgressPrinter *printer, const DtSummary *summary);

#endif
