// A file that one job of a guided campaign shares with the target that its engine runs.
//
// The target counts the cases on which the sides agree. Any other input it leaves here, and waits
// while the job's worker runs that input again as a case of the campaign. If the target dies, its
// successor finds the input still in hand, and passes it on in the same way.
#ifndef FUZZ_GUIDED_CHANNEL_H
#define FUZZ_GUIDED_CHANNEL_H

#include "fuzz/guided/counters.h"
#include "fuzz/guided/input.h"

#include <limits.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <sys/types.h>

// The path of the file. Beside it are PATH.log, for all that the engine and the target print, and
// PATH.ran, which the target makes once it runs.
#define DT_CHANNEL_VARIABLE "DOUBLETHINK_CHANNEL"

enum { DT_MOST_FATAL_INPUTS = 4096 };

typedef struct {
    // The plan.
    char settings[32768];   // as JSON
    char corpus[PATH_MAX];  // the language's folder
    char partial[PATH_MAX]; // where a case is written before it takes its name

    // The input in hand.
    _Atomic pid_t holder; // 0 if there is none
    _Atomic uint64_t version;
    size_t length;
    uint8_t bytes[DT_MOST_INPUT_BYTES];
    sem_t asked, answered;
    bool died;      // as opposed to finding a divergence
    bool timed_out; // so the worker killed it
    bool is_waiting;
    _Atomic bool is_closed; // the campaign is ending

    // What the target has done. The worker takes away the first four.
    _Atomic uint64_t ok, error, inconclusive, nodes;
    uint64_t kind_counts[DT_MOST_KINDS];
    uint64_t rule_counts[DT_MOST_RULES];
    _Atomic int corpus_errno;
    DtSeen seen;
    // Hashes of the inputs that it died on. An engine that starts again would try them again.
    uint64_t fatal[DT_MOST_FATAL_INPUTS];
    bool has_fatal;
} DtChannel;

// Makes the file if it is missing. NULL, with errno set, on failure.
DtChannel *dt_channel_open(const char *path);

#endif
