/** @file
 * The inside of a region: its constraints, and the independent parts that they fall into.
 */
#ifndef FJ_SET_CONSTRAINT_H
#define FJ_SET_CONSTRAINT_H

#include "set/kind.h"
#include "set/region.h"
#include "set/rows.h"

/** A constraint other than a bound: a row lo ≤ ⟨a, x⟩ ≤ hi, or a shape such as a ball. */
typedef struct fj_constraint {
    struct fj_constraint *next; /**< The next in the region, or once it is split, in the part. */
    fj_span span;               /**< Its label and its number of unknowns; a shape's first one. */
    fj_set *shape;              /**< The shape, or NULL for a row. */
    const size_t *index;        /**< Its unknowns, rising; or NULL for a shape on a run of them. */
    fj_slab row;                /**< A row's nonzero coefficients, and its ends. */
    const fj_matrix *map;       /**< If the shape holds A x and not the unknowns themselves, A. */
    const fj_image *image;      /**< What it was made from, if that was an image. */
    double multiplier;          /**< See fj_set_multipliers(). */
    double suggestion;          /**< See fj_set_suggest(). */
} fj_constraint;

/** A constraint g(x) ≤ 0. */
typedef struct fj_curve {
    struct fj_curve *next; /**< The one that was given before it. */
    const char *label;     /**< Its name. */
    fj_smooth g;           /**< Its function. */
} fj_curve;

/** A set that has yet to show that it has a point. */
typedef struct fj_doubt {
    struct fj_doubt *next; /**< The one that was built after it. */
    fj_set *set;           /**< The set. */
    /** Looks for a point. If it finds none and was not stopped, it reports that. */
    bool (*search)(fj_region *region, fj_set *set);
} fj_doubt;

/** Constraints on n unknowns. */
struct fj_region {
    fj_arena *arena;            /**< Owns the region and its set. */
    fj_error *error;            /**< The first failure. */
    size_t n;                   /**< The number of unknowns. */
    double *lo;                 /**< The tightest lower bound on each. */
    double *hi;                 /**< The tightest upper bound on each. */
    const char **lo_label;      /**< Where each finite lower bound comes from. */
    const char **hi_label;      /**< Where each finite upper bound comes from. */
    fj_constraint *constraints; /**< The rows and shapes, latest first. */
    fj_curve *curves;           /**< The smooth constraints, latest first. */
    fj_set *set;                /**< The intersection, once it is built. */
    fj_doubt *doubts;           /**< The searches that are still to do, in order. */
    fj_doubt *last_doubt;       /**< The last of them. */
    bool stretched;             /**< Whether it is another region, in other units. */
    bool costly;                /**< See fj_set_is_costly(). */
};

/** Unknowns that constraints tie to each other, and to no others. */
typedef struct fj_part {
    size_t n;                   /**< How many. */
    size_t *unknowns;           /**< Their indices in the region, rising. */
    const size_t *place;        /**< For each of the region's unknowns, its index in its part. */
    fj_constraint *constraints; /**< The rows and shapes, in the order that they were given. */
    fj_bounds box;              /**< The bounds. */
} fj_part;

/** The index in the region of a constraint's unknown number @p j. */
static inline size_t fj_unknown_of(const fj_constraint *constraint, size_t j)
{
    return constraint->index ? constraint->index[j] : constraint->span.first + j;
}

/** Puts off the search for a point of @p set. Returns the set, or NULL if memory runs out. */
fj_set *fj_doubt_add(fj_region *region, fj_set *set,
                     bool (*search)(fj_region *region, fj_set *set));

/** The simplest set for a part. NULL if it is empty, which is reported, or if memory runs out. */
fj_set *fj_part_build(fj_region *region, const fj_part *part);

/** As fj_part_build(), for a part with @p m rows, no shape, and @p rank independent normals at
 * most. It takes dense matrices. */
fj_set *fj_polyhedron_build(fj_region *region, const fj_part *part, size_t m, size_t rank);

/** As fj_part_build(), for a part with no shape. It takes sparse factorizations. */
fj_set *fj_sparse_polyhedron_build(fj_region *region, const fj_part *part);

/** Writes the rows of a part with no shape. If it has no `place`, it is the whole region. False if
 * memory runs out. */
bool fj_rows_gather(fj_rows *C, fj_arena *arena, const fj_part *part);

/** As fj_part_build(), for any part, by an iteration. */
fj_set *fj_intersection_build(fj_region *region, const fj_part *part);

/** The points of @p D that meet the region's smooth constraints, or NULL. */
fj_set *fj_curved_build(fj_region *region, fj_set *D);

/** The most constraints that a message names. */
enum {
    FJ_MOST_NAMED = 8
};

/** The constraints that leave no point. All zeros names none. */
typedef struct fj_conflict {
    const char *labels[FJ_MOST_NAMED]; /**< Their distinct labels. */
    size_t count;                      /**< How many of those there are. */
    bool more;                         /**< Whether some did not fit. */
    bool unproved;                     /**< Whether a search gave up with no certificate. */
} fj_conflict;

/** Names one more constraint, unless it is named already or @p label is NULL. */
void fj_conflict_add(fj_conflict *conflict, const char *label);

/** Names the bound that keeps an unknown from moving against the sign of @p push. */
void fj_conflict_add_bound(fj_conflict *conflict, const fj_region *region, size_t unknown,
                           double push);

/** Whether a certificate shows that a curved set is empty. It says that every point y of the set
 * has ⟨r, y − x⟩ ≤ −margin, where the normals that sum to r have all but cancelled, and x has this
 * @p size. So no point lies within margin / ‖r‖ of x, and that must be out of all proportion. */
bool fj_separates(double margin, double r_length, double size);

/** Whether a first point of this @p size misses the constraints by so little as to count. */
bool fj_is_near_enough(double gap, double size);

/** Looks again for a certificate, in the units that the constraints suggest, after a search has
 * found neither that nor a point. If there is one, it becomes the region's error. */
void fj_search_in_other_units(fj_region *region);

/** Fails with FJ_EMPTY_SET, or with FJ_STALLED if the conflict is unproved. */
void fj_conflict_report(const fj_conflict *conflict, fj_error *error);

#endif
