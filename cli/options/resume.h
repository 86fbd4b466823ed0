// `fuzz --resume`: which campaign to go on with, and whether this command can.
#ifndef CLI_OPTIONS_RESUME_H
#define CLI_OPTIONS_RESUME_H

#include "cli/command.h"
#include "fuzz/campaign/plan.h"

// Reads the options of `fuzz`; with --resume, over the settings of the campaign that they fit.
// `campaign` is its row, or absent if a new one is to start. A failure is reported here.
DtExit dt_read_campaign(DtCli *cli, DtSettings *settings, DtData *campaign);

// Says why not, unless the plan makes the same cases and verdicts as the campaign.
bool dt_can_resume(DtCli *cli, DtData campaign, const DtPlan *plan);

#endif
