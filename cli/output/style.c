#include "cli/output/style.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool dt_is_screen(int descriptor) {
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && !(terminal && strcmp(terminal, "dumb") == 0);
}

DtStyle dt_style(void) {
    const char *no_colour = getenv("NO_COLOR");
    if (!dt_is_screen(STDOUT_FILENO) || (no_colour && *no_colour)) {
        return (DtStyle){"", "", ""};
    }
    return (DtStyle){"\033[1m", "\033[1;31m", "\033[0m"};
}

void dt_put_title(DtCli *cli, const char *title) {
    DtStyle style = dt_style();
    dt_put_format(&cli->out, "\n%s", style.strong);
    dt_cli_put_text(cli, title);
    dt_put_format(&cli->out, "%s\n", style.plain);
}
