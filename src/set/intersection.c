/** @file
 * An intersection of shapes, rows and bounds, written as { x in B : A x in K }.
 *
 * B is a product of shapes that do not overlap, and of the bounds on the other unknowns. The rows
 * of A are the linear constraints, the bounds on the unknowns of B's shapes, and a copy of the
 * unknowns of each shape that is left, or their image. For a correlation matrix, B is the
 * semidefinite cone and A picks the diagonal.
 */
#include "backend/watch.h"
#include "set/closed_form.h"
#include "set/constraint.h"
#include "set/dual.h"
#include <math.h>

/** B, K and A, and the constraints that they come from. */
typedef struct layout {
    const fj_part *part;          /**< What they stand for. */
    fj_matrix A;                  /**< The rows so far. */
    double *lo;                   /**< Their lower ends. */
    double *hi;                   /**< Their upper ends. */
    const fj_constraint **source; /**< Where each comes from, or NULL for a bound. */
    const fj_constraint **owner;  /**< For each unknown, the shape of B that has it, or NULL. */
    fj_factor *in_B;              /**< The shapes of B. */
    fj_factor *in_K;              /**< The shapes of K. */
    size_t B_count;               /**< How many B has. */
    size_t K_count;               /**< How many K has. */
    bool has_images;              /**< Whether one of those holds an image. */
} layout;

/** An intersection. Its `slope` is the points at which to linearize B and K. */
typedef struct intersection {
    fj_set set;     /**< What all sets have. */
    fj_dual dual;   /**< The method. */
    fj_part part;   /**< Its unknowns, and their bounds, which the projection meets exactly. */
    layout layout;  /**< For a message. */
    double epsilon; /**< The ε that goes with `slope`. */
    bool stale;     /**< Whether a projection has linearized B and K somewhere else since. */
} intersection;

static double project(fj_set *set, double *p, const double *z)
{
    intersection *self = (intersection *)set;
    self->stale = true;
    const double defect = fj_dual_project(&self->dual, z);
    fj_nearest_in_box(set->n, p, self->dual.at.x, self->part.box.lo, self->part.box.hi);
    return defect;
}

static bool linearize(fj_set *set, const double *z)
{
    intersection *self = (intersection *)set;
    if (isnan(project(set, set->slope, z)))
        return false;
    fj_copy(set->n, set->slope, self->dual.at.into_B);
    fj_copy(self->dual.K->n, set->slope + set->n, self->dual.at.into_K);
    self->epsilon = self->dual.epsilon;
    return true;
}

static void derive(fj_set *set, double *out, const double *h)
{
    intersection *self = (intersection *)set;
    if (self->stale)
        fj_dual_linearize(&self->dual, set->slope, set->slope + set->n, self->epsilon);
    self->stale = false;
    fj_dual_derive(&self->dual, out, h);
}

static bool make_room(layout *l, fj_arena *arena)
{
    const size_t n = l->part->n;
    size_t shapes = 0;
    size_t rows = 0;
    size_t entries = 0;
    for (const fj_constraint *c = l->part->constraints; c; c = c->next) {
        shapes += c->shape != NULL;
        rows += c->shape ? c->shape->n : 1;
        entries += c->map ? fj_matrix_stored(c->map) : c->span.count;
    }
    l->A = (fj_matrix){0, n, fj_arena_vector(arena, entries),
                       fj_arena_new(arena, rows + 1, sizeof(size_t)),
                       fj_arena_new(arena, entries, sizeof(size_t))};
    l->source = fj_arena_new(arena, rows, sizeof(void *));
    l->owner = fj_arena_new(arena, n, sizeof(void *));
    l->in_B = fj_arena_new(arena, shapes, sizeof(fj_factor));
    l->in_K = fj_arena_new(arena, shapes, sizeof(fj_factor));
    return fj_arena_vectors(arena, rows, (double **const[]){&l->lo, &l->hi}, 2) && l->A.entries &&
           l->A.row_start && l->A.column && l->source && l->owner && l->in_B && l->in_K;
}

/* Ends a row of `count` entries, and returns where they go. */
static size_t new_row(layout *l, const fj_constraint *source, size_t count, double lo, double hi)
{
    const size_t i = l->A.rows++;
    l->source[i] = source;
    l->lo[i] = lo;
    l->hi[i] = hi;
    l->A.row_start[i + 1] = l->A.row_start[i] + count;
    return l->A.row_start[i];
}

static void copy_unknown(layout *l, const fj_constraint *source, size_t i, double lo, double hi)
{
    const size_t entry = new_row(l, source, 1, lo, hi);
    l->A.column[entry] = i;
    l->A.entries[entry] = 1;
}

static void place_row(layout *l, const fj_constraint *c)
{
    const double length = fj_norm(c->span.count, c->row.a);
    const size_t entry = new_row(l, c, c->span.count, c->row.lo / length, c->row.hi / length);
    for (size_t j = 0; j < c->span.count; j++) {
        l->A.column[entry + j] = l->part->place[c->index[j]];
        l->A.entries[entry + j] = c->row.a[j] / length;
    }
}

static void place_image(layout *l, const fj_constraint *c)
{
    const fj_matrix *A = c->map;
    l->has_images = true;
    l->in_K[l->K_count++] = (fj_factor){c->shape, l->A.rows};
    for (size_t i = 0; i < A->rows; i++) {
        size_t entry = new_row(l, c, A->row_start[i + 1] - A->row_start[i], -INFINITY, INFINITY);
        for (size_t at = A->row_start[i]; at < A->row_start[i + 1]; at++, entry++) {
            l->A.column[entry] = l->part->place[A->column[at]];
            l->A.entries[entry] = A->entries[at];
        }
    }
}

static void place_shape(layout *l, fj_arena *arena, const fj_constraint *c)
{
    const size_t n = c->span.count;
    const fj_bounds box = l->part->box;
    size_t *place = fj_arena_new(arena, n, sizeof *place);
    if (!place)
        return;
    bool overlaps = false;
    for (size_t j = 0; j < n; j++) {
        place[j] = l->part->place[fj_unknown_of(c, j)];
        overlaps = overlaps || l->owner[place[j]];
    }
    if (overlaps) {
        l->in_K[l->K_count++] = (fj_factor){c->shape, l->A.rows};
        for (size_t j = 0; j < n; j++)
            copy_unknown(l, c, place[j], -INFINITY, INFINITY);
        return;
    }
    l->in_B[l->B_count++] =
        (fj_factor){c->shape, place[0], place[n - 1] - place[0] >= n ? place : NULL};
    for (size_t j = 0; j < n; j++) {
        const size_t i = place[j];
        l->owner[i] = c;
        if (isfinite(box.lo[i]) || isfinite(box.hi[i]))
            copy_unknown(l, NULL, i, box.lo[i], box.hi[i]);
    }
}

/* Names the constraints whose multipliers ran away, and those of B that held against them. */
static void report(const fj_region *region, const layout *l, fj_dual *dual)
{
    fj_conflict conflict = {.unproved = !fj_dual_separates(dual)};
    const size_t *unknowns = l->part->unknowns;
    const double *y = dual->at.y;
    const double small = 1e-6 * fj_largest(l->A.rows, y);
    double *push = dual->wide[0];
    fj_matrix_apply_transpose(&l->A, push, y);
    for (size_t i = 0; i < l->A.rows; i++)
        if (l->source[i] && !(fabs(y[i]) < small))
            fj_conflict_add(&conflict, l->source[i]->span.label);
        else if (fabs(y[i]) > small)
            fj_conflict_add_bound(&conflict, region, unknowns[l->A.column[l->A.row_start[i]]],
                                  -y[i]);
    for (size_t i = 0; i < l->part->n; i++)
        if (l->owner[i] && !(fabs(push[i]) < small))
            fj_conflict_add(&conflict, l->owner[i]->span.label);
        else if (fabs(push[i]) > small)
            fj_conflict_add_bound(&conflict, region, unknowns[i], push[i]);
    fj_conflict_report(&conflict, region->error);
}

static bool has_arrived(const fj_dual *dual)
{
    return fj_is_near_enough(dual->at.residual, fj_length(dual->B->n, dual->at.x));
}

static bool search(fj_region *region, fj_set *set)
{
    intersection *self = (intersection *)set;
    fj_dual *dual = &self->dual;
    bool found = !isnan(fj_dual_project(dual, dual->z));
    if (found && !has_arrived(dual)) { /* The long way there may have cost digits. */
        fj_copy(set->n, dual->z, dual->at.x);
        found = !isnan(fj_dual_project(dual, dual->z)) && has_arrived(dual);
    }
    if (found)
        return true;
    if (!fj_must_stop(region->arena->watch))
        report(region, &self->layout, &self->dual);
    return false;
}

fj_set *fj_intersection_build(fj_region *region, const fj_part *part)
{
    static const fj_set_kind kind = {"intersection", project, linearize, derive};
    fj_arena *arena = region->arena;
    layout l = {part};
    if (!make_room(&l, arena))
        return NULL;
    for (const fj_constraint *c = part->constraints; c && !arena->failed; c = c->next)
        if (c->shape && !c->map)
            place_shape(&l, arena, c);
        else
            (c->map ? place_image : place_row)(&l, c);
    if (arena->failed)
        return NULL;
    intersection *self = fj_set_new(arena, &kind, part->n, sizeof *self);
    if (!self)
        return NULL;
    fj_dual *dual = &self->dual;
    self->part = *part;
    self->layout = l;
    self->layout.part = &self->part;
    self->set.slope_size = part->n + l.A.rows;
    *dual =
        (fj_dual){.B = fj_product_new(arena, part->n, part->box, l.in_B, l.B_count),
                  .K = fj_product_new(arena, l.A.rows, (fj_bounds){l.lo, l.hi}, l.in_K, l.K_count),
                  .A = l.A,
                  .has_images = l.has_images,
                  .least_epsilon = l.K_count > 0 ? 1e-2 : 1e-4};
    if (!dual->B || !dual->K || !fj_dual_init(dual, arena))
        return NULL;
    return fj_doubt_add(region, &self->set, search);
}
