#include "cli/options/options.h"
#include "tests/unit/check.h"

static void test_durations(DtCli *cli) {
    static const struct {
        const char *text;
        double seconds; // 0 if it is refused
    } rows[] = {{"30", 30},   {"30s", 30},   {"500ms", 0.5}, {"1.5m", 90},
                {"2h", 7200}, {"1d", 86400}, {"", 0},        {"0s", 0},
                {"-1s", 0},   {"s", 0},      {"inf", 0},     {"0x10", 0},
                {"1e9", 0},   {"3 s", 0},    {"1h30m", 0},   {"99999999999h", 0}};
    for (size_t i = 0; i < DT_COUNT(rows); i++) {
        double seconds = 0;
        cli->given->value = rows[i].text;
        CHECK(dt_option_duration(cli, "x", &seconds) == (rows[i].seconds > 0));
        CHECK(seconds == rows[i].seconds);
    }
}

static void test_shards(DtCli *cli) {
    static const char *const refused[] = {"", "1", "1/", "/2", "0/2", "3/2", "1/2/3", "-1/2"};
    uint64_t index = 0;
    uint64_t count = 0;
    cli->given->value = "2/8";
    CHECK(dt_option_shard(cli, "x", &index, &count) && index == 2 && count == 8);
    CHECK(dt_option_shard(cli, "absent", &index, &count) && index == 2 && count == 8);
    for (size_t i = 0; i < DT_COUNT(refused); i++) {
        cli->given->value = refused[i];
        CHECK(!dt_option_shard(cli, "x", &index, &count));
    }
}

int main(void) {
    DtCli cli = {.given = &(DtGivenOption){.name = "x"}, .given_count = 1};
    test_durations(&cli);
    test_shards(&cli);
    dt_arena_free(&cli.arena);
    return 0;
}
