/** @file
 * An arena is a list of allocations. Small objects share one, unless a sanitizer is to see the bounds
 * of each.
 */
#include "base/arena.h"
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined(__SANITIZE_ADDRESS__)
#define SANITIZED true
#elif defined(__has_feature)
#define SANITIZED __has_feature(address_sanitizer)
#else
#define SANITIZED false
#endif

enum {
    SMALL = 256,  /* Tuned: the bytes below which an object shares a chunk, */
    SHARED = 4000 /* Tuned: and the most in that chunk. */
};

/** The header of one allocation. */
struct fj_chunk {
    struct fj_chunk *previous;     /**< The one made before it. */
    void (*release)(void *object); /**< For an adopted object, how to free it. */
    void *object;                  /**< The adopted object. */
    max_align_t items[];           /**< The caller's memory. */
};

static void *new_chunk(fj_arena *arena, size_t count, size_t size)
{
    const size_t most = (size_t)PTRDIFF_MAX - sizeof(struct fj_chunk);
    const bool fits = size == 0 || count <= most / size;
    struct fj_chunk *chunk = fits ? calloc(1, sizeof *chunk + count * size) : NULL;
    if (!chunk) {
        arena->failed = true;
        return NULL;
    }
    chunk->previous = arena->last;
    arena->last = chunk;
    return chunk->items;
}

void *fj_arena_new(fj_arena *arena, size_t count, size_t size)
{
    if (SANITIZED || size >= SHARED || count >= SMALL || count * size >= SMALL)
        return new_chunk(arena, count, size);
    const size_t bytes = (count * size / _Alignof(max_align_t) + 1) * _Alignof(max_align_t);
    if (arena->left < bytes) { /* Most arenas are tiny, so the chunks start small and grow. */
        arena->room = 2 * arena->room + bytes < SHARED ? 2 * arena->room + bytes : SHARED;
        arena->shared = new_chunk(arena, 1, arena->room);
        arena->left = arena->shared ? arena->room : 0;
    }
    return arena->shared ? arena->shared + (arena->left -= bytes) : NULL;
}

double *fj_arena_vector(fj_arena *arena, size_t n)
{
    return fj_arena_new(arena, n, sizeof(double));
}

bool fj_arena_vectors(fj_arena *arena, size_t n, double **const *vectors, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        *vectors[i] = fj_arena_vector(arena, n);
        if (!*vectors[i])
            return false;
    }
    return true;
}

void *fj_arena_copy(fj_arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = fj_arena_new(arena, count, size);
    if (copy && count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

char *fj_arena_text(fj_arena *arena, const char *text)
{
    return fj_arena_copy(arena, text, strlen(text) + 1, 1);
}

bool fj_arena_adopt(fj_arena *arena, void *object, void (*release)(void *object))
{
    if (!new_chunk(arena, 0, 0)) {
        release(object);
        return false;
    }
    arena->last->object = object;
    arena->last->release = release;
    return true;
}

void fj_arena_free(fj_arena *arena)
{
    struct fj_chunk *chunk = arena->last;
    *arena = (fj_arena){0};
    while (chunk) {
        struct fj_chunk *previous = chunk->previous;
        if (chunk->release)
            chunk->release(chunk->object);
        free(chunk);
        chunk = previous;
    }
}
