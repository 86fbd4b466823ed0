// Making output easy on the eye.
#ifndef CLI_OUTPUT_STYLE_H
#define CLI_OUTPUT_STYLE_H

#include "cli/command.h"

#include <stdbool.h>
#include <stdint.h>

// Escape sequences; all empty unless standard output is a terminal and NO_COLOR is unset or empty.
typedef struct {
    const char *strong, *marked, *plain;
} DtStyle;

DtStyle dt_style(void);

// Whether the descriptor is a terminal that understands escape sequences.
bool dt_is_screen(int descriptor);

// On a line of its own, after an empty one.
void dt_put_title(DtCli *cli, const char *title);

#endif
