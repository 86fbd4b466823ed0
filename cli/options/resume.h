// `fuzz --resume`: which campaign to go on with, and whether this command can.
#ifndef CLI_OPTIONS_RESUME_H
#define CLI_OPTIONS_RESUME_H

#include "cli/command.h"
#include "reports/store/record.h"

// Adds the campaign's seed and options to the command's. `campaign` is its row, or absent if a new
// one is to start. A failure is reported here.
DtExit dt_find_resumable(DtCli *cli, DtData *campaign);

// Says why not, unless the record makes the same cases and verdicts as the campaign.
bool dt_can_resume(DtCli *cli, DtData campaign, const DtCampaignRecord *record);

#endif
