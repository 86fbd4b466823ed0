#include "packaging/generate.h"

#include "gen/registry.h"

#include <stdio.h>

typedef struct {
    const char *name;
    void (*put)(DtBuffer *out, const DtRegistry *registry);
} Form;

static const Form forms[] = {{"man", dt_put_man_page},
                             {"bash", dt_put_bash_completion},
                             {"zsh", dt_put_zsh_completion},
                             {"fish", dt_put_fish_completion}};

static DtExit write_form(const Form *form, const char *path) {
    DtBuffer text = {0};
    form->put(&text, &dt_registry);
    FILE *file = fopen(path, "w");
    bool is_written = file && fputs(dt_buffer_text(&text), file) >= 0;
    is_written = file && fclose(file) == 0 && is_written;
    if (!is_written) {
        perror(path);
    }
    dt_buffer_free(&text);
    return is_written ? DT_EXIT_CLEAN : DT_EXIT_FAILED;
}

int main(int argc, char **argv) {
    for (size_t i = 0; argc == 3 && i < DT_COUNT(forms); i++) {
        if (strcmp(argv[1], forms[i].name) == 0) {
            return (int)write_form(&forms[i], argv[2]);
        }
    }
    fputs("usage: generate-help man|bash|zsh|fish FILE\n", stderr);
    return DT_EXIT_USAGE;
}
