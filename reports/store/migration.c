// From format 1 to format 2. Every row keeps its id and its values, and gains some.
#include "oracle/core/json/fields.h"
#include "reports/model/row.h"
#include "reports/store/format1.h"
#include "reports/store/schema.h"
#include "reports/store/sql.h"

static void migrate_campaign(DtDatabase *database, DtData row, DtArena *arena) {
    dt_database_run(database, "UPDATE campaigns SET settings = ? WHERE id = ?",
                    DT_PARAMETERS(dt_string(dt_json_text(arena, dt_format1_settings(row, arena))),
                                  dt_member(row, "id")),
                    NULL);
}

// A bucket whose cause is another's, as after an edit by hand, keeps its words as its cause.
static void migrate_bucket(DtDatabase *database, DtData row, DtArena *arena) {
    const char *signature = dt_row_words(row, "signature");
    DtCause cause =
        dt_format1_cause(dt_row_choice(row, "kind", dt_finding_kind_names), signature, arena);
    dt_database_run(
        database,
        "INSERT INTO buckets SELECT id, language, candidate, kind, signature, state, state_set,"
        " state_campaign, note, note_set, count, recognised, presumed, first_seen, last_seen,"
        " first_campaign, iif(EXISTS (SELECT 1 FROM buckets WHERE (language, candidate, kind, "
        "cause)"
        "  = (o.language, o.candidate, o.kind, ?1)), ?2, ?1) FROM format1_buckets o WHERE id = ?3",
        DT_PARAMETERS(dt_string(dt_cause_key(&cause, arena)),
                      dt_string(dt_cause_key(&(DtCause){.legacy = signature}, arena)),
                      dt_member(row, "id")),
        NULL);
}

static void migrate_finding(DtDatabase *database, DtData row, DtArena *arena) {
    DtDifference difference;
    if (dt_format1_difference(row, &difference, arena)) {
        dt_database_run(
            database, "UPDATE findings SET difference = ? WHERE id = ?",
            DT_PARAMETERS(dt_string(dt_json_text(arena, dt_difference_to_data(&difference, arena))),
                          dt_member(row, "id")),
            NULL);
    }
}

// `next` selects the first row after the id ?1, so that a large file takes little memory.
static void each_row(DtDatabase *database, const char *next,
                     void (*migrate)(DtDatabase *database, DtData row, DtArena *arena)) {
    DtArena arena = {0};
    for (DtData id = dt_number(-DT_MOST_EXACT); id.kind == DT_NUMBER;) {
        dt_arena_reset(&arena);
        DtData row = dt_database_row(database, next, DT_PARAMETERS(id), &arena);
        id = dt_member(row, "id");
        if (id.kind == DT_NUMBER) {
            migrate(database, row, &arena);
        }
    }
    dt_arena_free(&arena);
}

// SQLite cannot change a table's unique key, so the table is made again, with whatever indexes and
// triggers it had. The legacy renaming leaves the other tables and the views pointing at its name.
static void migrate_buckets(DtDatabase *database) {
    DtArena arena = {0};
    DtData attached = dt_database_run(database,
                                      "SELECT sql FROM sqlite_master WHERE tbl_name = 'buckets'"
                                      " AND type IN ('index', 'trigger') AND sql IS NOT NULL",
                                      DT_NO_PARAMETERS, &arena);
    dt_database_script(
        database, "PRAGMA legacy_alter_table = ON; ALTER TABLE buckets RENAME TO format1_buckets");
    dt_database_script(database, dt_buckets_table);
    each_row(database, "SELECT * FROM format1_buckets WHERE id > ? ORDER BY id LIMIT 1",
             migrate_bucket);
    dt_database_script(database, "DROP TABLE format1_buckets; PRAGMA legacy_alter_table = OFF");
    for (size_t i = 0; i < attached.count; i++) {
        dt_database_script(database, dt_row_words(attached.items[i], "sql"));
    }
    dt_arena_free(&arena);
}

// `progress` loses what triage had learnt, which it learns again.
void dt_migrate(DtDatabase *database) {
    dt_database_script(database,
                       "ALTER TABLE campaigns ADD COLUMN settings TEXT;"
                       "ALTER TABLE findings ADD COLUMN difference TEXT;"
                       "ALTER TABLE findings ADD COLUMN by_sanitizer INTEGER NOT NULL DEFAULT 0;"
                       "ALTER TABLE findings ADD COLUMN twin TEXT;"
                       "UPDATE findings SET by_sanitizer = 1 WHERE instr(output, 'Sanitizer');"
                       "UPDATE campaigns SET progress = json_object('left', progress -> 'left')"
                       " WHERE json_valid(progress);"
                       "PRAGMA user_version = 2");
    each_row(database, "SELECT * FROM campaigns WHERE id > ? ORDER BY id LIMIT 1",
             migrate_campaign);
    migrate_buckets(database);
    dt_database_script(database, dt_triage_tables);
    each_row(
        database,
        "SELECT f.id, kind, detail, reference_outcome, candidate_outcome, coalesce(settings ->> "
        "'compare',"
        " settings ->> 'tolerance', settings ->> 'ignore_dead_locations', settings ->> 'command',"
        " settings ->> 'ignore_location_numbers') IS NULL AS is_exact FROM findings f"
        " JOIN buckets b ON b.id = bucket JOIN campaigns c ON c.id = campaign"
        " WHERE f.id > ? ORDER BY f.id LIMIT 1",
        migrate_finding);
}
