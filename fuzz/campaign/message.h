// A finding as one run of bytes: to cross a pipe, or to be kept.
#ifndef FUZZ_CAMPAIGN_MESSAGE_H
#define FUZZ_CAMPAIGN_MESSAGE_H

#include "reports/model/finding.h"

#include <stdbool.h>

// A draft is superseded by the next message. It stands only if its sender dies first.
void dt_put_message(DtBuffer *out, const DtFinding *finding, bool is_draft);

typedef enum { DT_MESSAGE_WHOLE, DT_MESSAGE_PARTIAL, DT_MESSAGE_GARBLED } DtMessageState;

typedef struct {
    DtFinding finding; // points into the bytes
    bool is_draft;
    size_t length;
} DtMessage;

// Reads the first message. Any bytes are safe: the sender may have run wild.
DtMessageState dt_message_read(const char *bytes, size_t length, DtMessage *message);

// The finding in a buffer that holds one message from dt_put_message.
DtFinding dt_message_finding(const DtBuffer *buffer);

#endif
