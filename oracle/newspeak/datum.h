// The forms that an input to a NewSpeak program may have.
#ifndef ORACLE_NEWSPEAK_DATUM_H
#define ORACLE_NEWSPEAK_DATUM_H

#include "oracle/core/base/error.h"
#include "oracle/core/json/data.h"

// Accepts a number, a boolean, null, an array of data, or
// {"flavours": [{"name", "power"?}], "value": datum}. Evaluators rely on these forms.
bool ns_check_datum(DtData datum, DtError *error);

#endif
