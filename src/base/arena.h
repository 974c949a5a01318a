/** @file
 * Allocations that are freed together.
 */
#ifndef FJ_BASE_ARENA_H
#define FJ_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

/** An owner of memory. All zeros is an empty arena. */
typedef struct fj_arena {
    struct fj_chunk *last; /**< The latest allocation. */
    bool failed;           /**< Whether any has failed, so that one test covers a run of them. */
    const struct fj_watch *watch; /**< Who waits for its objects' work, or NULL. */
    char *shared;                 /**< The latest chunk that small objects share. */
    size_t room;                  /**< Its bytes. */
    size_t left;                  /**< Those that are still free. */
} fj_arena;

/** Room for @p count zeroed items of @p size bytes, or NULL. A count of 0 is allowed. */
void *fj_arena_new(fj_arena *arena, size_t count, size_t size);

/** A vector of @p n zeros, or NULL. */
double *fj_arena_vector(fj_arena *arena, size_t n);

/** Points each of the @p count pointers at a new vector of n zeros. False if memory runs out. */
bool fj_arena_vectors(fj_arena *arena, size_t n, double **const *vectors, size_t count);

/** A copy of @p count items of @p size bytes, or NULL. */
void *fj_arena_copy(fj_arena *arena, const void *items, size_t count, size_t size);

/** A copy of a string, or NULL. */
char *fj_arena_text(fj_arena *arena, const char *text);

/** Has fj_arena_free() call `release(object)`. On failure it calls it now, and returns false. */
bool fj_arena_adopt(fj_arena *arena, void *object, void (*release)(void *object));

/** Frees everything, latest first, and leaves the arena empty. */
void fj_arena_free(fj_arena *arena);

#endif
