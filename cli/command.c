// Standard output and standard error, for every command.
#include "cli/command.h"

#include "oracle/core/json/json.h"

#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { WORTH_A_WRITE = 32 * 1024 };

bool dt_cli_flush(DtCli *cli) {
    for (size_t done = 0; done < cli->out.length && !cli->output_errno;) {
        ssize_t count = write(STDOUT_FILENO, cli->out.bytes + done, cli->out.length - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            cli->output_errno = errno;
        }
    }
    dt_buffer_truncate(&cli->out, 0);
    return !cli->output_errno;
}

bool dt_cli_drain(DtCli *cli) {
    return cli->to_terminal || cli->out.length >= WORTH_A_WRITE ? dt_cli_flush(cli)
                                                                : !cli->output_errno;
}

bool dt_cli_put_json(DtCli *cli, DtData data) {
    dt_put_json(&cli->out, data);
    dt_put_char(&cli->out, '\n');
    return dt_cli_drain(cli);
}

void dt_cli_put_text(DtCli *cli, const char *text) {
    dt_put_printable(&cli->out, text, strlen(text));
}

void dt_cli_say(DtCli *cli, const char *text) {
    dt_cli_flush(cli);
    DtBuffer line = {0};
    dt_put_printable(&line, text, strlen(text));
    fputs(dt_buffer_text(&line), stderr);
    dt_buffer_free(&line);
}

__attribute__((format(printf, 2, 0))) static void complain(DtCli *cli, const char *format,
                                                           va_list arguments) {
    char *message = NULL;
    if (cli->is_quiet || vasprintf(&message, format, arguments) < 0) {
        return;
    }
    DtBuffer line = {0};
    dt_put_format(&line, "doublethink: %s\n", message);
    dt_cli_say(cli, dt_buffer_text(&line));
    dt_buffer_free(&line);
    free(message);
}

DtExit dt_cli_fail(DtCli *cli, DtExit status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain(cli, format, arguments);
    va_end(arguments);
    return status;
}

DtExit dt_cli_misuse(DtCli *cli, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain(cli, format, arguments);
    va_end(arguments);
    if (!cli->is_quiet) {
        fprintf(stderr, "Try \"doublethink %s%s--help\".\n", cli->command ? cli->command->name : "",
                cli->command ? " " : "");
    }
    return DT_EXIT_USAGE;
}
