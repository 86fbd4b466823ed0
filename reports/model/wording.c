#include "reports/model/wording.h"

#include "oracle/core/base/text.h"

#include <stdlib.h>

const char *dt_grouped(DtArena *arena, uint64_t number) {
    unsigned last = (unsigned)(number % 1000);
    return number < 1000 ? dt_format(arena, "%u", last)
                         : dt_format(arena, "%s,%03u", dt_grouped(arena, number / 1000), last);
}

const char *dt_counted(DtArena *arena, uint64_t number, const char *noun) {
    return dt_format(arena, "%s %s%s", dt_grouped(arena, number), noun, number == 1 ? "" : "s");
}

void dt_put_shell_word(DtBuffer *out, const char *word) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+.,/:@";
    dt_put_char(out, ' ');
    if (*word && word[strspn(word, plain)] == '\0') {
        dt_put(out, word);
        return;
    }
    dt_put_char(out, '\'');
    for (; *word; word++) {
        if (*word == '\'') {
            dt_put(out, "'\\''");
        } else {
            dt_put_char(out, *word);
        }
    }
    dt_put_char(out, '\'');
}

const char *dt_invocation(DtArena *arena, const char *command, const char *id,
                          const char *database) {
    DtBuffer text = {0};
    dt_put_format(&text, "doublethink %s %s", command, id);
    if (database) {
        dt_put(&text, " --db");
        dt_put_shell_word(&text, database);
    }
    return dt_keep_text(arena, &text);
}

const char *dt_path_in_words(DtArena *arena, const char *path) {
    DtBuffer text = {0};
    size_t length = strcspn(path, ".[");
    if (strncmp(path, "store[", length + 1) == 0 && path[length]) {
        char *end = NULL;
        dt_put_format(&text, "store entry %lu", strtoul(path + length + 1, &end, 10));
        length = (size_t)(end - path) + (*end == ']');
    } else {
        dt_put_format(&text, "the %.*s", (int)length, path);
    }
    for (path += length; *path; path += length) {
        length = 1 + strcspn(path + 1, ".[");
        if (*path != '.') {
            dt_put_bytes(&text, path, length);
        } else if (length != strlen(".value") || strncmp(path, ".value", length) != 0) {
            dt_put_format(&text, "'s %.*s", (int)length - 1, path + 1);
        }
    }
    return dt_keep_text(arena, &text);
}
