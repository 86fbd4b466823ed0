// Which locations of the final store still belong to a variable.
#ifndef ORACLE_NEWSPEAK_LIVENESS_H
#define ORACLE_NEWSPEAK_LIVENESS_H

#include "oracle/core/case/case.h"

// The number of variables that the outermost block declares, before or between its statements. They
// have the lowest locations; any other belongs to an inner block or a call, which has ended.
size_t ns_live_locations(const DtCase *subject);

#endif
