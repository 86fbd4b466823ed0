// What another implementation's answer, or the lack of one, amounts to.
#ifndef FUZZ_IMPLEMENTATION_ANSWER_H
#define FUZZ_IMPLEMENTATION_ANSWER_H

#include "fuzz/implementation/external.h"

// The outcome of the exchange just had about the case, which may be a fault.
DtOutcome dt_read_answer(DtExternal *peer, DtReceived received, const DtCase *subject,
                         DtArena *arena);

// The same for an implementation in this process. The answer is empty if it gave none.
DtOutcome dt_read_direct_answer(const char *json, unsigned ignored, const DtCase *subject,
                                DtArena *arena);

// "SIGSEGV" or "exit status 3".
const char *dt_ending_name(int wait_status, DtArena *arena);

// The start of what the transport has received, in quotes and printable.
const char *dt_received_excerpt(const DtTransport *transport, DtArena *arena);

#endif
