/** @file
 * A projection does not commute with a change of units, unless all the unknowns that a constraint
 * ties together change alike. Then P′(u) = P(D u)/D. For any other units, the set is built again.
 */
#include "set/stretched.h"
#include "set/closed_form.h"
#include "set/constraint.h"
#include "vector/vector.h"
#include <math.h>
#include <string.h>

/* Tuned: units this close are made equal, which saves building a set. */
static const double CLOSE_UNITS = 8;

/* Tuned: so are these within a curved set, whose projection would lose its formula. */
static const double CLOSE_UNITS_IF_CURVED = 100;

/* Derived: and these, if it is costly to build. Slopes then differ by 10⁸ at most, so an error that
 * rounding hides is below a millionth. */
static const double CLOSE_UNITS_IF_COSTLY = 1e4;

/* Tuned: it is, if its rows times their unknowns are more than this. */
static const double COSTLY_SIZE = 2e5;

/* Derived: seen from so far, a set is its cone of rays. The square still fits. */
static const double AFAR = 1e100;

/** A set in units that its projection commutes with. */
typedef struct stretched {
    fj_set set;      /**< What all sets have. */
    fj_set *plain;   /**< The set in the first units. */
    const double *D; /**< The new units. */
    double largest;  /**< The largest of 1/D. */
    double *x;       /**< Room for D u. */
} stretched;

static const double *in_first_units(const stretched *self, const double *u)
{
    for (size_t i = 0; i < self->set.n; i++)
        self->x[i] = self->D[i] * u[i];
    return self->x;
}

static double project(fj_set *set, double *p, const double *z)
{
    const stretched *self = (const stretched *)set;
    fj_set_project(self->plain, p, in_first_units(self, z));
    for (size_t i = 0; i < set->n; i++)
        p[i] = p[i] == self->x[i] ? z[i] : p[i] / self->D[i];
    return self->plain->defect * self->largest;
}

static bool linearize(fj_set *set, const double *z)
{
    const stretched *self = (const stretched *)set;
    return fj_set_linearize(self->plain, in_first_units(self, z));
}

/* V mixes only unknowns of one unit, so it is the same in the new ones. */
static void derive(fj_set *set, double *out, const double *h)
{
    fj_set_derive(((const stretched *)set)->plain, out, h);
}

static bool reserve(fj_set *set)
{
    return fj_set_reserve(((const stretched *)set)->plain);
}

static fj_set *wrap(fj_arena *arena, fj_set *plain, const double *D, double least)
{
    static const fj_set_kind kind = {"set in other units", project, linearize, derive, reserve};
    stretched *self = fj_set_new(arena, &kind, plain->n, sizeof *self);
    if (!self)
        return NULL;
    *self = (stretched){self->set, plain, D, 1 / least, fj_arena_vector(arena, plain->n)};
    self->set.slope_size = 0;
    return self->x ? &self->set : NULL;
}

void fj_region_bounds(const fj_region *region, const double **lo, const double **hi)
{
    *lo = region->lo;
    *hi = region->hi;
}

/* A smooth constraint does not say which unknowns it has, so it ties them all. */
void fj_region_mark_tied(const fj_region *region, bool *tied)
{
    for (size_t i = 0; i < region->n; i++)
        tied[i] = region->curves != NULL;
    for (const fj_constraint *c = region->constraints; c; c = c->next)
        for (size_t j = 0; j < c->span.count; j++)
            tied[fj_unknown_of(c, j)] = true;
}

/* The n items of a, and then the m of b. */
static void *joined(fj_arena *arena, size_t size, size_t n, const void *a, size_t m, const void *b)
{
    char *both = fj_arena_new(arena, n + m, size);
    if (both) {
        memcpy(both, a, n * size);
        memcpy(both + n * size, b, m * size);
    }
    return both;
}

fj_region *fj_region_join(const fj_region *region, const fj_region *tail)
{
    fj_arena *arena = region->arena;
    fj_region both = *region;
    both.n += tail->n;
    const size_t n = region->n;
    both.lo = joined(arena, sizeof *both.lo, n, region->lo, tail->n, tail->lo);
    both.hi = joined(arena, sizeof *both.hi, n, region->hi, tail->n, tail->hi);
    both.lo_label = joined(arena, sizeof(char *), n, region->lo_label, tail->n, tail->lo_label);
    both.hi_label = joined(arena, sizeof(char *), n, region->hi_label, tail->n, tail->hi_label);
    for (const fj_constraint *c = tail->constraints; c && !arena->failed; c = c->next) {
        fj_constraint moved = *c;
        moved.span.first += region->n;
        moved.next = both.constraints;
        both.constraints = fj_arena_copy(arena, &moved, 1, sizeof moved);
    }
    return arena->failed ? NULL : fj_arena_copy(arena, &both, 1, sizeof both);
}

static size_t leader(size_t *group, size_t i)
{
    while (group[i] != i)
        i = group[i] = group[group[i]];
    return i;
}

/* Whether a constraint is a shape with a formula, whose units are close enough to share one. */
static bool keeps_its_shape(const fj_constraint *c, const double *D)
{
    if (!c->shape || c->map)
        return false;
    double least = INFINITY;
    double most = 0;
    for (size_t j = 0; j < c->span.count; j++) {
        least = fmin(least, D[fj_unknown_of(c, j)]);
        most = fmax(most, D[fj_unknown_of(c, j)]);
    }
    return most <= CLOSE_UNITS_IF_CURVED * least;
}

/* Gives the unknowns that are tied together the least of their units: @p all of them, or only those
 * of shapes that are kept. */
static void share_units(const fj_region *region, size_t *group, double *D, bool all)
{
    for (size_t i = 0; i < region->n; i++)
        group[i] = all && region->curves ? 0 : i;
    for (const fj_constraint *c = region->constraints; c; c = c->next)
        if (all || keeps_its_shape(c, D))
            for (size_t j = 1; j < c->span.count; j++)
                group[leader(group, fj_unknown_of(c, j))] = leader(group, fj_unknown_of(c, 0));
    for (size_t i = 0; i < region->n; i++)
        D[leader(group, i)] = fmin(D[leader(group, i)], D[i]);
    for (size_t i = 0; i < region->n; i++)
        D[i] = D[leader(group, i)];
}

static bool is_worth_building(const fj_region *region, const double *D, const double *shared)
{
    double size = 0;
    double rows = region->curves ? (double)region->n : 0;
    bool curved = region->curves;
    for (const fj_constraint *c = region->constraints; c; c = c->next) {
        const bool mapped = c->shape && !keeps_its_shape(c, D);
        rows += mapped ? (double)c->shape->n : !c->shape;
        size += (double)c->span.count;
        curved = curved || mapped;
    }
    /* Rows with no unknown in common have a projection each, in linear time. */
    const bool apart = !curved && size <= (double)region->n;
    const bool costly = region->costly || (!apart && rows * (double)region->n > COSTLY_SIZE);
    const double close = costly   ? CLOSE_UNITS_IF_COSTLY
                         : curved ? CLOSE_UNITS_IF_CURVED
                                  : CLOSE_UNITS;
    for (size_t i = 0; i < region->n; i++)
        if (D[i] > close * shared[i])
            return true;
    return false;
}

static double scaled_end(double end, double factor)
{
    return isinf(end) ? end : factor * end;
}

/* Adds a row in the units D, on the unknowns from @p first on, with its ends times @p factor. */
static void add_row(fj_region *region, const fj_constraint *c, const double *D, double *a,
                    size_t first, double factor)
{
    for (size_t j = 0; j < c->span.count; j++)
        a[j] = c->row.a[j] * D[c->index[j]];
    fj_region_linear(region, (fj_span){first, c->span.count, c->span.label}, c->index, a,
                     scaled_end(c->row.lo, factor), scaled_end(c->row.hi, factor));
}

/* Adds a shape that holds D u, for its own unknowns u. */
static void add_shape(fj_region *region, const fj_constraint *c, const double *D)
{
    fj_arena *arena = region->arena;
    const size_t m = c->span.count;
    fj_constraint copy = *c;
    double *unit = fj_arena_vector(arena, m);
    fj_matrix map = {m, region->n, fj_arena_vector(arena, m),
                     fj_arena_new(arena, m + 1, sizeof(size_t)),
                     fj_arena_new(arena, m, sizeof(size_t))};
    if (arena->failed)
        return;
    for (size_t j = 0; j < m; j++) {
        map.row_start[j + 1] = j + 1;
        map.column[j] = fj_unknown_of(c, j);
        map.entries[j] = D[map.column[j]];
    }
    fj_fill(m, unit, fj_largest(m, map.entries));
    bool alike = true;
    for (size_t j = 0; j < m; j++) {
        map.entries[j] /= unit[j];
        alike = alike && map.entries[j] == 1;
    }
    copy.shape = wrap(arena, c->shape, unit, unit[0]);
    copy.map = alike ? NULL : fj_arena_copy(arena, &map, 1, sizeof map);
    copy.index = alike ? c->index : map.column;
    copy.next = region->constraints;
    region->constraints = fj_arena_copy(arena, &copy, 1, sizeof copy);
}

static void add_image(fj_region *region, const fj_constraint *c, const double *D)
{
    fj_image image = *c->image;
    const size_t stored = fj_matrix_stored(&image.A);
    image.A.entries = fj_arena_copy(region->arena, image.A.entries, stored, sizeof(double));
    if (!image.A.entries)
        return;
    for (size_t at = 0; at < stored; at++)
        image.A.entries[at] *= D[image.A.column[at]];
    fj_region_image(region, c->span.label, image);
}

/** The function u ↦ g(D u). */
typedef struct stretched_curve {
    fj_smooth g;     /**< g. */
    size_t n;        /**< The number of unknowns. */
    const double *D; /**< Their units. */
    double *room;    /**< For 2n numbers. */
} stretched_curve;

static double *stretch(const stretched_curve *self, double *out, const double *u)
{
    for (size_t i = 0; i < self->n; i++)
        out[i] = self->D[i] * u[i];
    return out;
}

static double curve_value(void *data, double *gradient, const double *u)
{
    const stretched_curve *self = data;
    const double value = self->g.value(self->g.data, gradient, stretch(self, self->room, u));
    if (gradient)
        stretch(self, gradient, gradient);
    return value;
}

static void curve_curvature(void *data, double *out, const double *u, const double *h)
{
    const stretched_curve *self = data;
    self->g.curvature(self->g.data, out, stretch(self, self->room, u),
                      stretch(self, self->room + self->n, h));
    stretch(self, out, out);
}

static void add_curves(fj_region *region, const fj_curve *curves, const double *D)
{
    double *room = curves ? fj_arena_vector(region->arena, 2 * region->n) : NULL;
    for (const fj_curve *c = curves; room && c; c = c->next) {
        const stretched_curve curve = {c->g, region->n, D, room};
        void *data = fj_arena_copy(region->arena, &curve, 1, sizeof curve);
        if (data)
            fj_region_smooth(region, c->label, (fj_smooth){curve_value, curve_curvature, data});
    }
}

/* A polyhedron's cone of rays has the same rows, with 0 for each end. */
static void add_rays(fj_region *region, const fj_region *plain, const double *D, double *a)
{
    const size_t n = plain->n;
    for (size_t i = 0; i < n; i++) {
        region->lo[n + i] = scaled_end(plain->lo[i], 0);
        region->hi[n + i] = scaled_end(plain->hi[i], 0);
    }
    for (const fj_constraint *c = plain->constraints; c; c = c->next)
        add_row(region, c, D, a, n, 0);
}

static fj_region *restate(fj_arena *arena, const fj_region *plain, const double *D, bool with_rays)
{
    fj_error *error = fj_arena_new(arena, 1, sizeof *error);
    fj_region *region = error ? fj_region_new(arena, error, (with_rays ? 2 : 1) * plain->n) : NULL;
    double *a = fj_arena_vector(arena, plain->n);
    if (!region || !a)
        return NULL;
    for (size_t i = 0; i < plain->n; i++) {
        region->lo[i] = plain->lo[i] / D[i];
        region->hi[i] = plain->hi[i] / D[i];
        region->lo_label[i] = plain->lo_label[i];
        region->hi_label[i] = plain->hi_label[i];
    }
    region->stretched = true;
    for (const fj_constraint *c = plain->constraints; c && !arena->failed; c = c->next)
        if (!c->shape)
            add_row(region, c, D, a, 0, 1);
        else if (c->image && !keeps_its_shape(c, D))
            add_image(region, c, D);
        else
            add_shape(region, c, D);
    add_curves(region, plain->curves, D);
    if (with_rays)
        add_rays(region, plain, D, a);
    return arena->failed ? NULL : region;
}

/* NULL if that fails, as it may where the new units make rows nearly parallel. */
static fj_set *build(fj_region *region)
{
    fj_set *set = fj_region_build(region);
    if (region && region->error->status == FJ_OUT_OF_MEMORY)
        region->arena->failed = true;
    return set;
}

void fj_search_in_other_units(fj_region *region)
{
    const size_t n = region->n;
    fj_arena arena = {.watch = region->arena->watch};
    double *D = fj_arena_vector(&arena, 3 * n);
    if (D) {
        double *x = D + 2 * n;
        fj_nearest_in_box(n, x, x, region->lo, region->hi);
        fj_region *other =
            fj_suggest_units(region, D, D + n, x) ? restate(&arena, region, D, false) : NULL;
        if (other && !build(other) && other->error->status == FJ_EMPTY_SET)
            *region->error = *other->error;
    }
    fj_arena_free(&arena);
}

static fj_set *stretch_box(fj_arena *arena, const fj_region *region, const double *D)
{
    double *lo = fj_arena_vector(arena, region->n);
    double *hi = fj_arena_vector(arena, region->n);
    if (!lo || !hi)
        return NULL;
    for (size_t i = 0; i < region->n; i++) {
        lo[i] = region->lo[i] / D[i];
        hi[i] = region->hi[i] / D[i];
    }
    return fj_box_new(arena, region->n, (fj_bounds){lo, hi});
}

fj_set *fj_stretch(fj_arena *arena, const fj_region *region, fj_set *set, double *D)
{
    const size_t n = region->n;
    if (!region->constraints && !region->curves)
        return stretch_box(arena, region, D);
    size_t *group = fj_arena_new(arena, n, sizeof *group);
    double *shared = fj_arena_copy(arena, D, n, sizeof *D);
    bool *tied = fj_arena_new(arena, n, sizeof *tied);
    if (!group || !shared || !tied)
        return NULL;
    share_units(region, group, shared, true);
    share_units(region, group, D, false);
    fj_set *built =
        is_worth_building(region, D, shared) ? build(restate(arena, region, D, false)) : NULL;
    if (built || arena->failed)
        return built;
    fj_copy(n, D, shared);
    fj_region_mark_tied(region, tied);
    double least = INFINITY;
    for (size_t i = 0; i < n; i++)
        least = tied[i] ? fmin(least, D[i]) : least;
    return wrap(arena, set, D, least);
}

fj_set *fj_join_rays(fj_arena *arena, const fj_region *region, fj_set *set, fj_set *in_units,
                     const double *D)
{
    if (fj_set_is_polyhedron(set))
        return build(restate(arena, region, D, true));
    double *far = fj_arena_vector(arena, region->n);
    if (!far)
        return NULL;
    fj_scale(region->n, far, AFAR, D);
    fj_set *K = fj_stretch(arena, region, set, far);
    return K ? fj_set_join(arena, in_units, K) : NULL;
}

/* The share of unknown number j in a constraint's normal, before it is made a unit vector. */
static double weight(const fj_constraint *c, const double *D, size_t j)
{
    return c->shape ? 1 : fabs(c->row.a[j]) * D[c->index[j]];
}

void fj_spread_rounding(const fj_region *region, const double *D, double *errors)
{
    if (region->curves)
        fj_fill(region->n, errors, fj_largest(region->n, errors));
    for (const fj_constraint *c = region->constraints; c; c = c->next) {
        double most = 0;
        double error = 0;
        for (size_t j = 0; j < c->span.count; j++)
            most = fmax(most, weight(c, D, j));
        for (size_t j = 0; j < c->span.count; j++)
            error = hypot(error, errors[fj_unknown_of(c, j)] * (weight(c, D, j) / most));
        for (size_t j = 0; j < c->span.count; j++) {
            double *own = &errors[fj_unknown_of(c, j)];
            *own = fmax(*own, error / sqrt((double)c->span.count) * (weight(c, D, j) / most));
        }
    }
}
