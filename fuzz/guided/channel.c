#include "fuzz/guided/channel.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

// The blocks are claimed now, or a full disk would be a SIGBUS later.
DtChannel *dt_channel_open(const char *path) {
    int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (file < 0) {
        return NULL;
    }
    int cause = posix_fallocate(file, 0, sizeof(DtChannel));
    void *channel =
        cause ? MAP_FAILED
              : mmap(NULL, sizeof(DtChannel), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    cause = cause ? cause : errno;
    close(file);
    errno = cause;
    return channel == MAP_FAILED ? NULL : channel;
}
