// The man page and the shells' completions, written from the table of commands during the build.
#ifndef PACKAGING_GENERATE_H
#define PACKAGING_GENERATE_H

#include "cli/help.h"

void dt_put_man_page(DtBuffer *out, const DtRegistry *registry);
void dt_put_bash_completion(DtBuffer *out, const DtRegistry *registry);
void dt_put_zsh_completion(DtBuffer *out, const DtRegistry *registry);
void dt_put_fish_completion(DtBuffer *out, const DtRegistry *registry);

#endif
