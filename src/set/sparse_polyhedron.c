/** @file
 * A polyhedron with sparse rows. Newton's method finds the multipliers if it starts near them, as it
 * does from those of a recent projection. Otherwise the central path leads it there first. The
 * proved certificate then turns the multipliers into the projection.
 */
#include "backend/watch.h"
#include "base/stall.h"
#include "set/ascent.h"
#include "set/central_path.h"
#include "set/farkas.h"
#include "set/sparse_certificate.h"
#include <float.h>
#include <math.h>
#include <string.h>

enum {
    REMEMBERED = 2,     /* Tuned: a method projects points of about two kinds in turn. */
    CORRECTIONS = 6,    /* Tuned: to the solution of a linear system. */
    PATIENCE = 3,       /* Tuned: Newton steps in which the error must halve, */
    LAST_PATIENCE = 60, /* Tuned: or when nothing else is left to try. */
    STAGES = 8,         /* Tuned: of stiffening, */
    SOFT_PATIENCE = 20, /* Tuned: and the patience in each. */
    PURIFICATIONS = 3,  /* Tuned: of a certificate. */
    MOST_STEPS = 200    /* Tuned: along the central path. */
};

static const double EXACT = 4;         /* Tuned: the roundings in a row that is met, */
static const double NEARLY = 64;       /* Tuned: those that are worth only one more try, */
static const double ALMOST = 4096;     /* Tuned: those that may be the data's own, */
static const double BEARABLE = 1e7;    /* Tuned: and the most that a projection may end with. */
static const double STIFFER = 100;     /* Tuned: the factor from stage to stage. */
static const double FAINT = 1e-6;      /* Tuned: a multiplier that is no part of a certificate. */
static const double RAY_SHIFT = 1e-12; /* Tuned. */
static const double FIRST_GOAL = 1e-7; /* Tuned: the error at which to leave the path, */
static const double NEXT_GOAL = 1e-3;  /* Tuned: its factor if that was too soon, */
static const double NEARBY = 1e12;     /* Tuned: as it is with this many roundings. */

/** A polyhedron. Its `slope` is the face of the projection. */
typedef struct polyhedron {
    fj_set set;           /**< What all sets have. */
    fj_part part;         /**< Its constraints. */
    fj_rows C;            /**< The same, as a matrix. */
    fj_matrix identity;   /**< The Jacobian of x − z. */
    fj_saddle system;     /**< The linear system of both methods. */
    fj_ascent ascent;     /**< Newton's method. */
    fj_central_path path; /**< The interior-point method. */
    double *y;            /**< The best multipliers for the latest point. */
    double *x;            /**< The point that they give. */
    double *face;         /**< Its face. */
    double roundings;     /**< Their error. */
    double *z;            /**< That point. */
    bool found;           /**< Whether those are its projection. */
    double *recent;       /**< The multipliers of the last few projections. */
    size_t count;         /**< The projections that took a step. */
    double *room;         /**< For guesses, or a certificate. */
    double *inside;       /**< A point of the set, once one is known. */
    double *origin;       /**< The point 0. */
    double *units;        /**< Those of the path, while the system has others. */
    double data_size;     /**< See fj_size_of_data(). */
    bool has_point;       /**< Whether the set is known to have one. */
    bool empty;           /**< Whether `room` holds a certificate that it has none. */
    bool paused;          /**< Whether a limit has cut short the path for `z`. */
    bool linearized;      /**< Whether the system's factors are those of `slope`. */
} polyhedron;

static bool must_end(const polyhedron *self)
{
    return self->empty || self->set.arena->failed || fj_must_stop(self->set.arena->watch);
}

static void keep_if_best(polyhedron *self)
{
    fj_ascent *ascent = &self->ascent;
    /* A point that is mostly rounding must not win by its size, nor one that is larger by that. */
    if (!(ascent->roundings < self->roundings / 2 || ascent->roundings <= EXACT))
        return;
    self->roundings = ascent->roundings;
    fj_copy(self->C.A.rows, self->y, ascent->y);
    fj_copy(self->set.n, self->x, ascent->x);
    fj_ascent_find_face(ascent);
    fj_copy(self->system.size, self->face, ascent->face);
}

/* Newton's method, from where it stands. Returns whether the projection is found. */
static bool ascend(polyhedron *self, size_t patience)
{
    fj_ascent *ascent = &self->ascent;
    fj_stall_counter stall = {INFINITY};
    for (keep_if_best(self); self->roundings > EXACT; keep_if_best(self)) {
        const size_t idle = fj_idle_steps(&stall, ascent->error);
        if ((idle > 0 && self->roundings <= NEARLY) ||
            (idle >= PATIENCE && self->roundings <= ALMOST))
            return true;
        self->linearized = false;
        if (idle >= patience || must_end(self) || !fj_ascent_direct(ascent))
            return false;
        fj_ascent_climb(ascent);
    }
    return true;
}

/* Where the rows of a face disagree, its system is singular but for the shift. So to solve it
 * takes out all of the multipliers but the part that cancels, which may be a certificate. */
static void test_for_empty(polyhedron *self, const double *y)
{
    const size_t n = self->set.n;
    const double *unit = self->system.unit;
    double *ray = self->path.pull;
    self->empty = fj_proves_empty(&self->C, self->room, y, self->data_size);
    if (self->empty || !fj_saddle_factor(&self->system, self->ascent.face, RAY_SHIFT))
        return;
    fj_copy(self->C.A.rows, ray + n, y);
    for (int pass = 0; pass < PURIFICATIONS && !self->empty; pass++) {
        fj_fill(n, ray, 0);
        for (size_t i = n; i < self->system.size; i++)
            ray[i] *= -self->system.shift / (unit[i] * unit[i]);
        fj_saddle_solve(&self->system, ray, INFINITY);
        self->empty = fj_proves_empty(&self->C, self->room, ray + n, self->data_size);
    }
}

/* On an empty set the path's multipliers grow along a certificate, and dwarf all the others. */
static void test_path_for_empty(polyhedron *self)
{
    const size_t n = self->set.n;
    const double *y = self->path.y;
    const double *unit = self->system.unit;
    double *face = self->ascent.face;
    for (size_t i = 0; i < self->system.size; i++)
        face[i] = fabs(i < n ? y[i] * unit[i] : y[i] / unit[i]);
    const double faint = FAINT * fj_largest(self->system.size, face);
    for (size_t i = 0; i < self->system.size; i++) {
        const bool fixed = i < n && self->C.lo[i] == self->C.hi[i];
        face[i] = fixed || (face[i] > faint) == (i < n) ? INFINITY : 0;
    }
    test_for_empty(self, y + n);
}

/* Starts Newton's method from the multipliers of the rows that the path is bound for. */
static bool leave_path(polyhedron *self, const double *z, size_t patience)
{
    const size_t n = self->set.n;
    double *y = self->path.pull;
    fj_central_path_face(&self->path, y);
    for (size_t i = n; i < self->system.size; i++)
        y[i] = y[i] != 0 ? self->path.y[i] : 0;
    fj_ascent_start(&self->ascent, z, y + n);
    if (patience < LAST_PATIENCE && self->ascent.roundings > NEARBY)
        return false;
    fj_copy(self->system.size, self->units, self->system.unit);
    const bool found = ascend(self, patience);
    fj_copy(self->system.size, self->system.unit, self->units);
    return found;
}

static void start_path(polyhedron *self, const double *z)
{
    fj_central_path *path = &self->path;
    fj_copy(self->set.n, path->x, self->inside);
    fj_subtract(self->set.n, path->w, path->x, z);
    fj_central_path_scale(path);
    fj_central_path_start(path);
}

static bool follow_path(polyhedron *self, const double *z)
{
    const size_t n = self->set.n;
    fj_central_path *path = &self->path;
    double goal = FIRST_GOAL;
    if (!self->paused)
        start_path(self, z);
    self->paused = false;
    for (int step = 0; step < MOST_STEPS && !must_end(self); step++) {
        fj_subtract(n, path->w, path->x, z);
        const double error = fj_central_path_measure(path);
        if (fj_central_path_ends(path))
            break;
        if (error <= goal) {
            if (leave_path(self, z, PATIENCE))
                return true;
            goal = error * NEXT_GOAL;
        }
        if (!self->has_point && path->restarts > 1)
            test_path_for_empty(self);
        const double t = fj_central_path_direct(path);
        if (!(t > 0))
            break;
        fj_central_path_move(path, t);
    }
    self->paused = must_end(self);
    return !self->paused && leave_path(self, z, LAST_PATIENCE);
}

/* All points along a normal have the same projection, with multipliers in proportion. */
static double along_last_normal(const polyhedron *self, const double *z)
{
    const size_t n = self->set.n;
    return fj_dot_diffs(n, z, self->x, self->z, self->x) / fj_dist2(n, self->z, self->x);
}

/* Starts from no multipliers, from those that were suggested, or from recent ones. */
static void choose_start(polyhedron *self, const double *z)
{
    const size_t m = self->C.A.rows;
    fj_ascent *ascent = &self->ascent;
    double *suggested = self->room + m;
    const fj_constraint *c = self->part.constraints;
    fj_fill(m, self->room, 0);
    for (size_t i = 0; i < m; i++, c = c->next)
        suggested[i] = c->suggestion;
    double *stretched = suggested + m;
    const double factor = along_last_normal(self, z);
    fj_scale(m, stretched, factor > 0 && factor < INFINITY ? factor : 0, self->y);
    const double *starts[] = {self->room, suggested, stretched, self->recent, self->recent + m};
    const double *best = starts[0];
    double least = INFINITY;
    for (size_t k = 0; k < FJ_COUNT(starts); k++) {
        if (k > 0 && fj_largest(m, starts[k]) == 0)
            continue;
        fj_ascent_start(ascent, z, starts[k]);
        if (ascent->roundings <= EXACT)
            return;
        if (ascent->error < least) {
            least = ascent->error;
            best = starts[k];
        }
    }
    fj_ascent_start(ascent, z, best);
}

/* Rows that give way always leave a point, and just one choice of multipliers. As they stiffen,
 * those tend to the least that will do, or if the set is empty, grow along a certificate. */
static bool stiffen(polyhedron *self, const double *z)
{
    fj_ascent *ascent = &self->ascent;
    fj_fill(self->C.A.rows, ascent->y, 0);
    self->linearized = false;
    for (int stage = 0; stage < STAGES && !must_end(self); stage++) {
        fj_stall_counter stall = {INFINITY};
        ascent->softness = pow(STIFFER, -stage);
        fj_ascent_start(ascent, z, ascent->y);
        while (ascent->roundings > ALMOST && fj_idle_steps(&stall, ascent->error) < SOFT_PATIENCE &&
               !must_end(self) && fj_ascent_direct(ascent))
            fj_ascent_climb(ascent);
        fj_ascent_find_face(ascent);
        if (!self->has_point)
            test_for_empty(self, ascent->y);
    }
    ascent->softness = 0;
    fj_ascent_start(ascent, z, ascent->y);
    return !must_end(self) && ascend(self, LAST_PATIENCE);
}

/* Multipliers that must be vast need a bold path, and those that may be vast drown in one. */
static bool follow_both_paths(polyhedron *self, const double *z)
{
    self->path.bold = self->path.bold && self->paused;
    if (follow_path(self, z))
        return true;
    if (must_end(self) || self->path.bold)
        return false;
    self->path.bold = true;
    return follow_path(self, z);
}

static bool search(polyhedron *self, const double *z)
{
    return (!self->paused && ascend(self, PATIENCE)) ||
           (!must_end(self) && follow_both_paths(self, z)) ||
           (!must_end(self) && stiffen(self, z)) ||
           (!must_end(self) && self->roundings <= BEARABLE);
}

/* A conflict with no certificate is put down to rounding in the data, and the rows get leeway. */
static bool search_with_leeway(polyhedron *self, const double *z)
{
    if (must_end(self) || self->ascent.leeway > 0)
        return false;
    self->ascent.leeway = DBL_EPSILON * self->data_size / 8;
    choose_start(self, z);
    if (search(self, z) && self->roundings <= ALMOST)
        return true;
    self->ascent.leeway = 0;
    return false;
}

static bool find_multipliers(polyhedron *self, const double *z)
{
    const size_t m = self->C.A.rows;
    const bool same = memcmp(z, self->z, self->set.n * sizeof *z) == 0;
    if (self->found && same)
        return true;
    self->paused = self->paused && same;
    self->roundings = INFINITY;
    choose_start(self, z);
    const bool moves = self->ascent.roundings > EXACT;
    self->found = search(self, z) || search_with_leeway(self, z);
    fj_copy(self->set.n, self->z, z);
    if (!self->found)
        return false;
    if (moves)
        fj_copy(m, self->recent + self->count++ % REMEMBERED * m, self->y);
    fj_copy(self->set.n, self->inside, self->x);
    fj_constraint *c = self->part.constraints;
    for (size_t i = 0; i < m; i++, c = c->next)
        c->multiplier = self->y[i];
    return self->has_point = true;
}

static double project(fj_set *set, double *p, const double *z)
{
    polyhedron *self = (polyhedron *)set;
    const fj_matrix *A = &self->C.A;
    const size_t n = set->n;
    if (!find_multipliers(self, z))
        return NAN;
    const fj_rows *C = &self->C;
    double *certified = self->room;
    const double defect =
        fj_certify_sparse(A->rows, n, certified, certified + n, z, self->y, A->entries,
                          A->row_start, A->column, C->lo + n, C->hi + n, C->lo, C->hi);
    /* The method's own point has digits that the multipliers lack, and meets the rows better. The
     * defect grows by its distance from the certified one. */
    fj_copy(n, p, self->x);
    return defect + fj_safe_distance(n, p, certified);
}

static bool linearize(fj_set *set, const double *z)
{
    polyhedron *self = (polyhedron *)set;
    self->linearized = false;
    if (!find_multipliers(self, z))
        return false;
    fj_copy(set->slope_size, set->slope, self->face);
    return true;
}

/* V projects on the directions that stay in the face. */
static void derive(fj_set *set, double *out, const double *h)
{
    polyhedron *self = (polyhedron *)set;
    double *b = self->room;
    self->linearized = self->linearized || fj_ascent_factor(&self->ascent, set->slope);
    fj_copy(set->n, b, h);
    fj_fill(self->C.A.rows, b + set->n, 0);
    const double tolerance = 1e-13 * fj_length(set->n, h);
    if (self->linearized && isfinite(fj_saddle_solve(&self->system, b, tolerance)))
        fj_copy(set->n, out, b);
    else
        fj_fill(set->n, out, NAN);
}

static bool find_point(fj_region *region, fj_set *set)
{
    polyhedron *self = (polyhedron *)set;
    fj_fill(set->n, self->origin, 0);
    if (find_multipliers(self, self->origin))
        return true;
    if (region->arena->failed)
        fj_fail_memory(region->error);
    else if (self->empty || !fj_must_stop(region->arena->watch))
        fj_report_empty(region, &self->part, self->C.A.rows, self->empty ? self->room : NULL);
    return false;
}

fj_set *fj_sparse_polyhedron_build(fj_region *region, const fj_part *part)
{
    static const fj_set_kind kind = {"polyhedron", project, linearize, derive};
    fj_arena *arena = region->arena;
    const size_t n = part->n;
    polyhedron *self = fj_set_new(arena, &kind, n, sizeof *self);
    if (!self || !fj_rows_gather(&self->C, arena, part) ||
        !fj_identity(&self->identity, arena, n) ||
        !fj_saddle_init(&self->system, arena, &self->identity, &self->C.A, CORRECTIONS) ||
        !fj_ascent_init(&self->ascent, arena, &self->C, &self->system) ||
        !fj_central_path_init(&self->path, arena, &self->C, &self->system))
        return NULL;
    const size_t m = self->C.A.rows;
    self->part = *part;
    self->set.slope_size = n + m;
    self->data_size = fj_size_of_data(&self->C);
    self->y = fj_arena_vector(arena, m);
    self->x = fj_arena_vector(arena, n);
    self->z = fj_arena_vector(arena, n);
    self->inside = fj_arena_vector(arena, n);
    self->origin = fj_arena_vector(arena, n);
    self->face = fj_arena_vector(arena, n + m);
    self->units = fj_arena_vector(arena, n + m);
    self->recent = fj_arena_vector(arena, REMEMBERED * m);
    self->room = fj_arena_vector(arena, 2 * n + 3 * m);
    if (arena->failed)
        return NULL;
    fj_nearest_in_box(n, self->inside, self->inside, self->C.lo, self->C.hi);
    region->costly = true;
    return fj_doubt_add(region, &self->set, find_point);
}
