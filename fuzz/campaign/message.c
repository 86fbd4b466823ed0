#include "fuzz/campaign/message.h"

enum { MAGIC = 0x44544D47, MOST_BYTES = 1 << 30 };

// The texts follow, each ending in a zero byte. An empty one stands for NULL.
typedef struct {
    uint32_t magic;
    uint8_t kind, is_draft, basis, by_sanitizer;
    uint64_t length; // of the whole message
    uint64_t number, nodes, pending, is_unfinished;
} Header;

#define TEXTS_OF(finding)                                                                          \
    {                                                                                              \
        &(finding)->cause, &(finding)->detail, &(finding)->case_json, &(finding)->program,         \
            &(finding)->reference, &(finding)->candidate, &(finding)->output,                      \
            &(finding)->original, &(finding)->explanation, &(finding)->rewritten,                  \
            &(finding)->difference, &(finding)->alias, &(finding)->twin                            \
    }

void dt_put_message(DtBuffer *out, const DtFinding *finding, bool is_draft) {
    size_t start = out->length;
    Header header = {MAGIC,
                     (uint8_t)finding->kind,
                     is_draft,
                     (uint8_t)finding->basis,
                     finding->by_sanitizer,
                     0,
                     finding->number,
                     finding->nodes,
                     finding->pending,
                     finding->is_unfinished};
    dt_put_bytes(out, (const char *)&header, sizeof header);
    const char *const *texts[] = TEXTS_OF(finding);
    for (size_t i = 0; i < DT_COUNT(texts); i++) {
        dt_put(out, *texts[i] ? *texts[i] : "");
        dt_put_char(out, '\0');
    }
    header.length = out->length - start;
    memcpy(out->bytes + start, &header, sizeof header);
}

static bool read_texts(const char *at, const char *end, DtFinding *finding) {
    const char **texts[] = TEXTS_OF(finding);
    for (size_t i = 0; i < DT_COUNT(texts); i++) {
        const char *zero = memchr(at, '\0', (size_t)(end - at));
        if (!zero) {
            return false;
        }
        *texts[i] = zero > at ? at : NULL;
        at = zero + 1;
    }
    return at == end && finding->cause;
}

DtMessageState dt_message_read(const char *bytes, size_t length, DtMessage *message) {
    Header header;
    if (length < sizeof header) {
        return DT_MESSAGE_PARTIAL;
    }
    memcpy(&header, bytes, sizeof header);
    if (header.magic != MAGIC || header.kind >= DT_FINDING_KINDS || header.length < sizeof header ||
        header.length > MOST_BYTES) {
        return DT_MESSAGE_GARBLED;
    }
    if (length < header.length) {
        return DT_MESSAGE_PARTIAL;
    }
    *message = (DtMessage){
        .finding = {.kind = header.kind,
                    .basis = header.basis,
                    .by_sanitizer = header.by_sanitizer,
                    .number = header.number,
                    .nodes = header.nodes,
                    .pending = header.pending,
                    .is_unfinished = header.is_unfinished},
        .is_draft = header.is_draft,
        .length = header.length,
    };
    return read_texts(bytes + sizeof header, bytes + header.length, &message->finding)
               ? DT_MESSAGE_WHOLE
               : DT_MESSAGE_GARBLED;
}

DtFinding dt_message_finding(const DtBuffer *buffer) {
    DtMessage message = {0};
    dt_message_read(buffer->bytes, buffer->length, &message);
    return message.finding;
}
