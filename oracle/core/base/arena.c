#include "oracle/core/base/arena.h"

#include <stdio.h>
#include <stdlib.h>

#ifdef DT_ARENA_GUARDED
#include <sanitizer/asan_interface.h>
#define POISON(address, size) __asan_poison_memory_region((address), (size))
#define UNPOISON(address, size) __asan_unpoison_memory_region((address), (size))
enum { GUARD_BYTES = 8 };
#else
#define POISON(address, size) ((void)0)
#define UNPOISON(address, size) ((void)0)
enum { GUARD_BYTES = 0 };
#endif

enum { CHUNK_BYTES = 256 * 1024, MOST_SPARE_CHUNKS = 16 };

struct DtChunk {
    DtChunk *previous;
    size_t size;
    size_t spares; // while spare: the length of the list from here
    char bytes[];
};

void *dt_reallocate(void *memory, size_t size) {
    void *moved = realloc(memory, size ? size : 1);
    if (!moved) {
        fprintf(stderr, "doublethink: out of memory (%zu bytes wanted)\n", size);
        abort();
    }
    return moved;
}

static void add_chunk(DtArena *arena, size_t least) {
    DtChunk *chunk = arena->spare;
    if (chunk && least <= chunk->size) {
        arena->spare = chunk->previous;
    } else {
        size_t size = least > CHUNK_BYTES ? least : CHUNK_BYTES;
        chunk = dt_reallocate(NULL, sizeof *chunk + size);
        chunk->size = size;
        chunk->bytes[0] = 0; // or gcc takes poisoning for a read of uninitialised memory
        POISON(chunk->bytes, size);
    }
    chunk->previous = arena->chunk;
    arena->chunk = chunk;
    arena->next = chunk->bytes;
    arena->room = chunk->size;
    arena->extent += chunk->size;
}

void *dt_arena_grow(DtArena *arena, size_t size) {
    size_t rounded = ((size + 7) & ~(size_t)7) + GUARD_BYTES;
    if (!arena->chunk || rounded > arena->room) {
        add_chunk(arena, rounded);
    }
    char *block = arena->next;
    arena->next += rounded;
    arena->room -= rounded;
    UNPOISON(block, size);
    return block;
}

static void drop_chunk(DtArena *arena) {
    DtChunk *chunk = arena->chunk;
    arena->chunk = chunk->previous;
    arena->extent -= chunk->size;
    size_t spares = arena->spare ? arena->spare->spares : 0;
    if (chunk->size > CHUNK_BYTES || spares == MOST_SPARE_CHUNKS) {
        free(chunk);
        return;
    }
    POISON(chunk->bytes, chunk->size);
    chunk->previous = arena->spare;
    chunk->spares = spares + 1;
    arena->spare = chunk;
}

void dt_arena_release(DtArena *arena, DtArenaMark mark) {
    while (arena->chunk && arena->chunk != mark.chunk) {
        drop_chunk(arena);
    }
    arena->room = mark.room;
    arena->next = NULL;
    if (mark.chunk) {
        arena->next = mark.chunk->bytes + (mark.chunk->size - mark.room);
        POISON(arena->next, arena->room);
    }
}

void dt_arena_reset(DtArena *arena) {
    dt_arena_release(arena, (DtArenaMark){0});
}

void dt_arena_free(DtArena *arena) {
    dt_arena_reset(arena);
    while (arena->spare) {
        DtChunk *chunk = arena->spare;
        arena->spare = chunk->previous;
        free(chunk);
    }
}
