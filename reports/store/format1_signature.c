// Takes a signature of format 1 apart. Each function cuts what it recognises out of the text.
#include "reports/store/format1.h"

static const char *const stages[DT_STAGES] = {"",
                                              "the worker",
                                              "the generator",
                                              "the reference",
                                              "the candidate",
                                              "the candidate, on a rewritten program",
                                              "the comparison",
                                              "writing a finding",
                                              "",
                                              "the implementation",
                                              "the fuzz target alone"};

static const char *const protocol_errors[DT_PROTOCOL_ERRORS] = {
    "",
    "the implementation gave no answer",
    "the implementation printed nothing",
    "the implementation closed its standard output",
    "the implementation does not read its input",
    "half a line",
    "an answer of more than 32 MB",
    "an answer that is not JSON",
    "an answer that is not an outcome",
    "a valid case was called invalid",
    "an ok answer without ",
    "an answer with the wrong id",
    "a second answer with the id of the case before"};

static bool cut_prefix(char **text, const char *prefix) {
    bool has = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += has ? strlen(prefix) : 0;
    return has;
}

static bool cut_suffix(char *text, const char *suffix) {
    size_t length = strlen(text);
    bool has = length >= strlen(suffix) && strcmp(text + length - strlen(suffix), suffix) == 0;
    text[has ? length - strlen(suffix) : length] = '\0';
    return has;
}

// Ends the text at the separator, and returns what followed; NULL if there is none.
static char *cut_at(char *text, const char *separator) {
    char *rest = strstr(text, separator);
    if (!rest) {
        return NULL;
    }
    *rest = '\0';
    return rest + strlen(separator);
}

static void read_culprit(char *text, DtCause *cause) {
    cause->several_ops = cut_suffix(text, ", several operators") ||
                         (cut_prefix(&text, "time of ") && cut_suffix(text, " and others"));
    cause->child = cut_at(text, " with ");
    cause->op = cut_at(text, " ");
    cause->node = text;
}

static void read_wrong_answer(char *text, DtCause *cause) {
    cause->candidate_only = cut_suffix(text, ", in the candidate alone");
    cause->rewrite = cut_at(text, " after ");
    cause->rule = cut_suffix(text, ")") ? cut_at(text, " (") : NULL;
    cause->expected = cut_at(text, " instead of ");
    if (cause->expected) {
        cause->actual = text;
    } else if (cut_prefix(&text, "fix ") || cut_prefix(&text, "fixes ")) {
        cause->fixes = text;
    } else if (cut_suffix(text, " differs")) {
        cause->part = text;
    } else if (strncmp(text, "a ", 2) == 0 || strncmp(text, "an ", 3) == 0) {
        cause->violation = text;
    } else {
        read_culprit(text, cause);
    }
}

static bool read_external(char *text, DtCause *cause) {
    for (DtProtocolError error = DT_NO_ANSWER; error < DT_PROTOCOL_ERRORS; error++) {
        if (cut_prefix(&text, protocol_errors[error])) {
            cause->protocol_error = error;
            cause->part = *text ? text : NULL;
            cause->between_cases = error == DT_INPUT_UNREAD || error == DT_SECOND_ANSWER;
            return true;
        }
    }
    if (!cut_prefix(&text, "the implementation ended with ")) {
        return false;
    }
    cause->site = cut_at(text, ", ");
    cause->between_cases = cut_suffix(text, " between cases");
    cause->ending = text;
    return true;
}

// What stands before " in STAGE".
static void read_crash(char *text, DtCause *cause) {
    bool has_ending = strncmp(text, "SIG", 3) == 0 || strncmp(text, "exit status ", 12) == 0 ||
                      strncmp(text, "signal ", 7) == 0;
    if (cause->stage == DT_STAGE_FUZZ_TARGET) {
        cause->site = strcmp(text, "a crash") == 0 ? NULL : text;
    } else if (cut_suffix(text, ",")) {
        cause->site = has_ending ? cut_at(text, " at ") : text;
    }
    cause->ending = has_ending && cause->site != text ? text : NULL;
}

static bool read_failure(char *text, DtCause *cause, DtArena *arena) {
    char *culprit = strstr(text, ", on ");
    if (culprit && strncmp(culprit, ", on a ", 7) == 0) { // the name of a stage
        culprit = strstr(culprit + 1, ", on ");
    }
    if (culprit) {
        read_culprit(cut_at(culprit, ", on "), cause);
    }
    if (read_external(text, cause)) {
        cause->stage = DT_STAGE_EXTERNAL;
        return true;
    }
    for (cause->stage = DT_STAGE_BETWEEN; cause->stage < DT_STAGES; cause->stage++) {
        if (cut_suffix(text, dt_format(arena, " in %s", stages[cause->stage]))) {
            if (cause->kind == DT_CRASH) {
                read_crash(text, cause);
            }
            return true;
        }
    }
    return false;
}

DtCause dt_format1_cause(DtFindingKind kind, const char *signature, DtArena *arena) {
    char *text = dt_format(arena, "%s", signature);
    DtCause cause = {.kind = kind, .flaky = cut_prefix(&text, "flaky: ")};
    cause.unclassified = cut_prefix(&text, "not classified: ");
    if ((kind == DT_DIVERGENCE && !strstr(text, stages[DT_STAGE_FUZZ_TARGET])) ||
        kind == DT_UNSOUND) {
        read_wrong_answer(text, &cause);
        return cause;
    }
    return read_failure(text, &cause, arena) ? cause : (DtCause){.kind = kind, .legacy = signature};
}
