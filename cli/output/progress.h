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
} DtCommentary;

DtObserver dt_commentary_observer(DtCommentary *commentary);

// Takes the progress line off the terminal.
void dt_commentary_clear(DtCommentary *commentary);

void dt_commentary_conclude(DtCommentary *commentary, const DtSummary *summary);

#endif
