#include "fuzz/os/signals.h"

#include <sys/signalfd.h>
#include <unistd.h>

bool dt_signals_open(DtSignals *signals) {
    sigset_t wanted;
    sigemptyset(&wanted);
    sigaddset(&wanted, SIGINT);
    sigaddset(&wanted, SIGTERM);
    sigaddset(&wanted, SIGCHLD);
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) { // not under nohup
        sigaddset(&wanted, SIGHUP);
    }
    signals->descriptor = signalfd(-1, &wanted, SFD_NONBLOCK | SFD_CLOEXEC);
    if (signals->descriptor < 0) {
        return false;
    }
    // If whoever started us ignores SIGCHLD, dead workers would vanish without a status.
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &signals->old_child_action);
    sigprocmask(SIG_BLOCK, &wanted, &signals->old_mask);
    return true;
}

DtSignalled dt_signals_take(const DtSignals *signals) {
    DtSignalled signalled = {0};
    struct signalfd_siginfo information;
    while (read(signals->descriptor, &information, sizeof information) > 0) {
        signalled.child |= information.ssi_signo == SIGCHLD;
        signalled.interrupt |= information.ssi_signo != SIGCHLD;
    }
    return signalled;
}

void dt_signals_close(const DtSignals *signals) {
    dt_signals_take(signals);
    close(signals->descriptor);
    sigaction(SIGCHLD, &signals->old_child_action, NULL);
    sigprocmask(SIG_SETMASK, &signals->old_mask, NULL);
}
