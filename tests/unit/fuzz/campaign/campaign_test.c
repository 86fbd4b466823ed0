// The parts of a campaign that a run from outside cannot reach at will.
#include "fuzz/campaign/message.h"
#include "fuzz/campaign/shared_state.h"
#include "fuzz/judge/evidence.h"
#include "reports/model/signature.h"
#include "tests/unit/check.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static void test_messages(void) {
    DtFinding finding = {.kind = DT_HANG, .number = 7, .cause = "s", .output = "o"};
    DtBuffer bytes = {0};
    DtMessage message;
    dt_put_message(&bytes, &finding, true);
    for (size_t length = 0; length < bytes.length; length++) {
        CHECK(dt_message_read(bytes.bytes, length, &message) == DT_MESSAGE_PARTIAL);
    }
    CHECK(dt_message_read(bytes.bytes, bytes.length, &message) == DT_MESSAGE_WHOLE);
    CHECK(message.is_draft && message.length == bytes.length && !message.finding.program);
    CHECK(message.finding.kind == DT_HANG && message.finding.number == 7);
    CHECK_TEXT(message.finding.output, "o");
    bytes.bytes[bytes.length - 1] = 'x';
    CHECK(dt_message_read(bytes.bytes, bytes.length, &message) == DT_MESSAGE_GARBLED);
    memset(bytes.bytes, 'x', bytes.length);
    CHECK(dt_message_read(bytes.bytes, bytes.length, &message) == DT_MESSAGE_GARBLED);
    dt_buffer_free(&bytes);
}

static void test_a_worker_that_dies_while_claiming(void) {
    const DtSpan all = {0, 10};
    DtSharedState *state = dt_shared_new(2, &all, 1);
    CHECK(state != NULL);
    pid_t child = fork();
    if (child == 0) {
        pthread_mutex_lock(&state->lock);
        dt_slot_publish(&state->slots[0], &(DtProgress){.next = 0, .end = 4});
        _exit(0);
    }
    CHECK(waitpid(child, NULL, 0) == child);
    uint64_t next = 4;
    while (dt_shared_claim(state, &state->slots[1])) {
        DtProgress progress = dt_slot_progress(&state->slots[1]);
        CHECK(progress.next == next);
        next = progress.end;
    }
    CHECK(next == 10);
    dt_shared_free(state);
}

static void check_crash(const char *output, const char *expected) {
    DtArena arena = {0};
    DtEvidence evidence = {
        .kind = DT_CRASH, .stage = DT_STAGE_REFERENCE, .wait_status = SIGBUS, .output = output};
    DtCause symptom = dt_symptom(&evidence, &arena);
    CHECK_TEXT(dt_signature(&symptom, &arena), expected);
    dt_arena_free(&arena);
}

static void test_signatures_of_crashes(void) {
    check_crash("noise\n", "SIGBUS in the reference");
    check_crash("==71==ERROR at 0x6020\nSUMMARY: AddressSanitizer: SEGV /a/b/c.c:3:4 in f\nmore\n",
                "AddressSanitizer: SEGV, in the reference");
    check_crash("noise\n/a/b/c.c:3:4: runtime error: 5 + 6 overflows\n",
                "undefined behaviour: + _ overflows at c.c, in the reference");
}

int main(void) {
    test_messages();
    test_a_worker_that_dies_while_claiming();
    test_signatures_of_crashes();
    return 0;
}
