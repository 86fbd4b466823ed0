// What another implementation's answer, or the lack of one, amounts to.
#ifndef FUZZ_IMPLEMENTATION_ANSWER_H
#define FUZZ_IMPLEMENTATION_ANSWER_H

#include "fuzz/implementation/transport.h"
#include "reports/model/cause.h"

// One case that was put to an implementation.
typedef struct {
    const DtCase *subject;
    unsigned ignored; // aspects
    DtArena *arena;
    // The rest is zero for an implementation in this process.
    DtTransport *transport;
    double timeout; // as the user set it
    bool is_per_case;
    const DtCase *const *awaited; // of a batch; `subject` becomes the one that the line is about
    size_t awaited_count;
    const char *last_id; // of the case that the same process answered before; or NULL
    bool is_in_step;     // set if the line was about the right case, be it an outcome or not
} DtExchange;

// The outcome may be a fault.
DtOutcome dt_read_answer(DtExchange *exchange, DtReceived received);

// The same for an implementation in this process. The answer is empty if it gave none.
DtOutcome dt_read_direct_answer(DtExchange *exchange, const char *json);

// "SIGSEGV" or "exit status 3".
const char *dt_ending_name(int wait_status, DtArena *arena);

// The start of what the transport has received, in quotes and printable.
const char *dt_received_excerpt(const DtTransport *transport, DtArena *arena);

// Fills in the cause's fault, message and frames, as far as the output gives them.
void dt_identify_crash(const char *output, DtCause *cause, DtArena *arena);

#endif
