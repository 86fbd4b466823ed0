// Takes out of a crash report's text what varies with the input, the build or the machine.
#ifndef FUZZ_IMPLEMENTATION_SCRUB_H
#define FUZZ_IMPLEMENTATION_SCRUB_H

#include "oracle/core/base/arena.h"

// The first 120 bytes or fewer, in whole characters.
const char *dt_shorten(const char *text, DtArena *arena);

// Shortened, with _ for each run of numbers, paths and quoted or bracketed data. NULL if no word is
// left.
const char *dt_scrub_message(const char *text, DtArena *arena);

// The qualified name in a C, C++ or Rust signature, which a place may follow: no types, template
// arguments, hashes or compilers' suffixes. Empty if there is only a place.
const char *dt_scrub_function(const char *signature, DtArena *arena);

#endif
