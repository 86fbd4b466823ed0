// Bump allocation. Everything that belongs to one case lives in one arena and dies with it.
#ifndef ORACLE_CORE_BASE_ARENA_H
#define ORACLE_CORE_BASE_ARENA_H

#include <stddef.h>
#include <string.h>

#if defined(__SANITIZE_ADDRESS__)
#define DT_ARENA_GUARDED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define DT_ARENA_GUARDED 1
#endif
#endif

#define DT_COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef struct DtChunk DtChunk;

// A zeroed arena is empty and ready.
typedef struct {
    char *next;
    size_t room;   // bytes left at `next`
    size_t extent; // bytes in the chunks in use
    DtChunk *chunk;
    DtChunk *spare;
} DtArena;

typedef struct {
    DtChunk *chunk;
    size_t room;
} DtArenaMark;

// Like realloc. Input limits and budgets bound every request, so running out of memory is a crash
// (a message, then abort) and no caller checks for it.
void *dt_reallocate(void *memory, size_t size) __attribute__((returns_nonnull));

void *dt_arena_grow(DtArena *arena, size_t size) __attribute__((returns_nonnull));

// Uninitialised memory, aligned to 8 bytes. Under ASan each block has a guard zone.
static inline void *dt_alloc(DtArena *arena, size_t size) {
#ifndef DT_ARENA_GUARDED
    size_t rounded = (size + 7) & ~(size_t)7;
    if (__builtin_expect(rounded < arena->room, 1)) {
        char *block = arena->next;
        arena->next += rounded;
        arena->room -= rounded;
        return block;
    }
#endif
    return dt_arena_grow(arena, size);
}

static inline void *dt_alloc_zeroed(DtArena *arena, size_t size) {
    return memset(dt_alloc(arena, size), 0, size);
}

static inline void *dt_duplicate(DtArena *arena, const void *source, size_t size) {
    void *copy = dt_alloc(arena, size);
    return size ? memcpy(copy, source, size) : copy;
}

// Makes room for one more item, in an array that only this function has allocated. One is full when
// its count is a power of two, from four up.
static inline void *dt_grow(DtArena *arena, void *items, size_t count, size_t item_size) {
    if (count == 0) {
        return dt_alloc(arena, 4 * item_size);
    }
    if (count < 4 || (count & (count - 1))) {
        return items;
    }
    return memcpy(dt_alloc(arena, 2 * count * item_size), items, count * item_size);
}

// NOLINTBEGIN(bugprone-macro-parentheses, bugprone-sizeof-expression): the argument is a type
#define DT_NEW(arena, Type) ((Type *)dt_alloc((arena), sizeof(Type)))
#define DT_NEW_ARRAY(arena, Type, count) ((Type *)dt_alloc((arena), sizeof(Type) * (count)))
// NOLINTEND(bugprone-macro-parentheses, bugprone-sizeof-expression)

static inline size_t dt_arena_used(const DtArena *arena) {
    return arena->extent - arena->room;
}

static inline DtArenaMark dt_arena_mark(const DtArena *arena) {
    return (DtArenaMark){arena->chunk, arena->room};
}

// Frees what was allocated since the mark.
void dt_arena_release(DtArena *arena, DtArenaMark mark);

// Frees everything, but keeps a few chunks so that the next case needs no malloc.
void dt_arena_reset(DtArena *arena);

void dt_arena_free(DtArena *arena);

#endif
