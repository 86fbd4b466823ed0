#include "fuzz/os/shell_command.h"

#include "fuzz/os/process.h"
#include "oracle/core/base/arena.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

// The path never becomes part of the script, so nothing in it can be taken for syntax.
#define FILE_VARIABLE "DOUBLETHINK_CASE"

enum { INPUT, OUTPUT, ERRORS, ENDING, VIGIL, KEPT }; // the subreaper's descriptors
enum { CANNOT_RUN = 126, MOST_NESTING = 64, CLEARING_MILLISECONDS = 5000 };

static void keep_only(const int kept[KEPT]) {
    int moved[KEPT];
    for (int i = 0; i < KEPT; i++) {
        moved[i] = fcntl(kept[i], F_DUPFD, KEPT);
    }
    for (int i = 0; i < KEPT; i++) {
        dup2(moved[i], i);
    }
    closefrom(KEPT);
}

__attribute__((noreturn)) static void become_command(const DtLaunch *launch) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    closefrom(ENDING);
    setrlimit(RLIMIT_DATA, &launch->data_limit);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}); // a common crash would fill the disk
    for (int number = 1; number < NSIG; number++) {
        sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    execl("/bin/sh", "sh", "-c", launch->script, (char *)NULL);
    dprintf(ERRORS, "cannot run /bin/sh: %s\n", strerror(errno));
    _exit(CANNOT_RUN);
}

// `path` is left empty if there is nothing to remove.
static bool write_file(const DtBuffer *contents, char path[PATH_MAX]) {
    const char *folder = getenv("TMPDIR");
    folder = folder && *folder ? folder : "/tmp";
    snprintf(path, PATH_MAX, "%s%s/doublethink-XXXXXX.json", *folder == '/' ? "" : "./", folder);
    int file = mkstemps(path, (int)strlen(".json"));
    bool written = file >= 0 &&
                   write(file, contents->bytes, contents->length) == (ssize_t)contents->length &&
                   close(file) == 0 && setenv(FILE_VARIABLE, path, 1) == 0;
    if (!written) {
        dprintf(ERRORS, "cannot write the case to a file in %s: %s\n", folder, strerror(errno));
    }
    if (file < 0) {
        path[0] = '\0';
    }
    return written;
}

static pid_t parent_of(pid_t process) {
    char text[256];
    snprintf(text, sizeof text, "/proc/%d/stat", process);
    int file = open(text, O_RDONLY);
    if (file < 0) {
        return 0;
    }
    ssize_t length = read(file, text, sizeof text - 1);
    close(file);
    text[length > 0 ? length : 0] = '\0';
    const char *rest = strrchr(text, ')'); // "PID (NAME) STATE PARENT ..."
    return rest && strlen(rest) > 4 ? (pid_t)strtol(rest + 4, NULL, 10) : 0;
}

// With the groups that they lead. False if none could be killed.
static bool kill_children(void) {
    DIR *processes = opendir("/proc");
    if (!processes) {
        return false;
    }
    bool any = false;
    for (const struct dirent *entry; (entry = readdir(processes));) {
        pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
        if (process > 1 && parent_of(process) == getpid()) {
            kill(-process, SIGKILL);
            any |= kill(process, SIGKILL) == 0;
        }
    }
    closedir(processes);
    return any;
}

// Each generation that dies leaves us the next.
static void kill_orphans(void) {
    for (pid_t reaped; (reaped = waitpid(-1, NULL, WNOHANG)) >= 0;) {
        if (reaped == 0 && (!kill_children() || wait(NULL) < 0)) {
            return;
        }
    }
}

// Reaps orphans, but not the command, so that the number of its group stays taken.
static bool has_ended(pid_t command) {
    for (;;) {
        siginfo_t dead = {0};
        if (waitid(P_ALL, 0, &dead, WEXITED | WNOHANG | WNOWAIT) != 0 || !dead.si_pid) {
            return false;
        }
        if (dead.si_pid == command) {
            return true;
        }
        waitpid(dead.si_pid, NULL, 0);
    }
}

static int watch_over(pid_t command) {
    for (int descriptor = INPUT; descriptor <= ERRORS; descriptor++) {
        close(descriptor);
    }
    sigset_t deaths;
    sigemptyset(&deaths);
    sigaddset(&deaths, SIGCHLD);
    struct pollfd watched[] = {{.fd = ENDING, .events = POLLIN},
                               {.fd = signalfd(-1, &deaths, SFD_NONBLOCK), .events = POLLIN}};
    while (!watched[0].revents && !has_ended(command)) {
        poll(watched, DT_COUNT(watched), -1);
        struct signalfd_siginfo death;
        while (read(watched[1].fd, &death, sizeof death) > 0) {
        }
    }
    int status = 0;
    kill(command, SIGKILL);
    kill(-command, SIGKILL);
    waitpid(command, &status, 0);
    kill_orphans();
    return status;
}

// Every signal is blocked.
__attribute__((noreturn)) static void become_keeper(const DtLaunch *launch, const int kept[KEPT]) {
    setsid();
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    keep_only(kept);
    char path[PATH_MAX] = "";
    int status = W_EXITCODE(CANNOT_RUN, 0);
    if (!launch->file || write_file(launch->file, path)) {
        pid_t command = fork();
        if (command == 0) {
            become_command(launch);
        }
        if (command > 0) {
            status = watch_over(command);
        } else {
            dprintf(ERRORS, "cannot start a process: %s\n", strerror(errno));
        }
    }
    if (path[0]) {
        unlink(path);
    }
    _exit(write(ENDING, &status, sizeof status) < 0);
}

bool dt_child_start(DtChild *child, const DtLaunch *launch) {
    int ends[VIGIL][2] = {{-1, -1}, {-1, -1}, {-1, -1}, {-1, -1}};
    bool opened = pipe2(ends[INPUT], O_CLOEXEC) == 0 && pipe2(ends[OUTPUT], O_CLOEXEC) == 0 &&
                  pipe2(ends[ERRORS], O_CLOEXEC) == 0 &&
                  socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends[ENDING]) == 0;
    int theirs[KEPT] = {ends[INPUT][0], ends[OUTPUT][1], ends[ERRORS][1], ends[ENDING][1],
                        launch->lifetime_pipe};
    const int ours[VIGIL] = {ends[INPUT][1], ends[OUTPUT][0], ends[ERRORS][0], ends[ENDING][0]};
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &before);
    pid_t subreaper = opened ? fork() : -1;
    if (subreaper == 0) {
        become_keeper(launch, theirs);
    }
    int cause = errno;
    sigprocmask(SIG_SETMASK, &before, NULL);
    for (int i = 0; i < VIGIL; i++) {
        dt_close_pipe(&theirs[i]);
        if (ours[i] >= 0) {
            fcntl(ours[i], F_SETFL, O_NONBLOCK);
        }
    }
    *child = (DtChild){subreaper, ours[INPUT], ours[OUTPUT], ours[ERRORS], ours[ENDING]};
    if (subreaper < 0) {
        dt_child_forget(child);
        errno = cause;
    }
    return subreaper > 0;
}

void dt_child_end(DtChild *child) {
    if (!child->subreaper) {
        return;
    }
    shutdown(child->ending, SHUT_WR);
    struct pollfd gone = {.fd = child->ending}; // a hang-up is always reported
    if (poll(&gone, 1, CLEARING_MILLISECONDS) > 0) {
        waitpid(child->subreaper, NULL, 0); // fails at once if the child was handed down to us
    }
    dt_child_forget(child);
}

void dt_child_forget(DtChild *child) {
    dt_close_pipe(&child->input);
    dt_close_pipe(&child->output);
    dt_close_pipe(&child->errors);
    dt_close_pipe(&child->ending);
    child->subreaper = 0;
}

// The shell's open quotes and brackets, each as the character that will close it.
typedef struct {
    char closers[MOST_NESTING];
    size_t depth; // closers[0] is zero
} Nesting;

// Returns how many characters go together at `at`.
static size_t follow(Nesting *nesting, const char *at) {
    char closer = nesting->closers[nesting->depth];
    if (*at == closer) {
        nesting->depth--;
        return 1;
    }
    if (closer == '\'') {
        return 1;
    }
    bool substitutes = at[0] == '$' && at[1] == '(';
    char opened = '\0';
    if (substitutes || (*at == '(' && closer != '"')) {
        opened = ')';
    } else if (*at == '"' || *at == '`' || (*at == '\'' && closer != '"')) {
        opened = *at;
    }
    if (opened && nesting->depth + 1 < MOST_NESTING) {
        nesting->closers[++nesting->depth] = opened;
    }
    return substitutes || (at[0] == '\\' && at[1]) ? 2 : 1;
}

// Whether a quote opens the script of a second shell, as in sh -c '...'.
static bool opens_script(const char *template, const char *at) {
    const char *flag = at;
    while (flag > template && flag[-1] != '-') {
        flag--;
    }
    size_t letters = strspn(flag, "abcdefghijklmnopqrstuvwxyz");
    return (*at == '\'' || *at == '"') && flag - template >= 4 &&
           memcmp(flag - 4, "sh -", 4) == 0 && letters > 0 && flag[letters - 1] == 'c' &&
           flag[letters] == ' ' && flag + letters + strspn(flag + letters, " ") == at;
}

// The second shell must expand the variable itself, or it would split the path into words.
// Returns where the script ends, or `at` if it is too tangled for that.
static const char *put_inner_script(DtBuffer *out, const char *at, bool *any) {
    size_t length = strcspn(at + 1, *at == '"' ? "\"\\$`" : "'");
    if (at[1 + length] != *at) {
        return at;
    }
    DtBuffer template = {0};
    DtBuffer script = {0};
    dt_put_bytes(&template, at + 1, length);
    *any |= dt_script_with_file(&script, dt_buffer_text(&template));
    dt_put_char(out, '\'');
    for (const char *c = dt_buffer_text(&script); *c; c++) {
        dt_put(out, *c == '\'' ? "'\\'" : "");
        dt_put_char(out, *c);
    }
    dt_put_char(out, '\'');
    dt_buffer_free(&template);
    dt_buffer_free(&script);
    return at + length + 2;
}

bool dt_script_with_file(DtBuffer *out, const char *template) {
    Nesting nesting = {0};
    bool any = false;
    for (const char *at = template; *at;) {
        bool is_script = nesting.depth == 0 && opens_script(template, at);
        const char *after = is_script ? put_inner_script(out, at, &any) : at;
        if (after != at) {
            at = after;
        } else if (at[0] == '{' && at[1] == '}') {
            char closer = nesting.closers[nesting.depth];
            const char *pause = closer == '\'' ? "'" : closer == '"' ? "\"" : "";
            dt_put_format(out, "%s\"$" FILE_VARIABLE "\"%s", pause, pause);
            any = true;
            at += 2;
        } else {
            size_t length = follow(&nesting, at);
            dt_put_bytes(out, at, length);
            at += length;
        }
    }
    return any;
}
