// A stack for crashes in our own process, where no sanitizer or runtime prints one.
#ifndef FUZZ_OS_BACKTRACE_H
#define FUZZ_OS_BACKTRACE_H

// From now on a fatal signal first prints the program's own frames on standard error, by name and
// as a sanitizer would. Does nothing under ASan. A stripped program has only its exported names.
void dt_print_backtraces(void);

#endif
