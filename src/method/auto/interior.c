/** @file
 * Proposals by the interior-point method, for any polyhedron. It takes a few dozen steps, even where
 * Newton's method would find the active constraints one layer at a time.
 *
 * On a box each step is a proposal. Elsewhere, to judge a proposal takes a projection that may cost
 * as much as the whole path, so only the last point is offered, with its multipliers.
 */
#include "method/auto/interior.h"
#include "method/auto/face.h"
#include "method/auto/newton_system.h"
#include "set/closed_form.h"
#include "vector/vector.h"
#include <math.h>

enum {
    WORST_RISE = 2, /* Tuned: a step that multiplies the error by this is cut back, */
    BACKTRACK = 3   /* Tuned: by this factor. */
};

static const double SHORTEST_PART = 1e-8; /* Tuned: below this part of a step, it gives up. */
static const double FIRST_GOAL = 1e-8;    /* Tuned: the error at which to try the face, */
static const double NEXT_GOAL = 1e-2;     /* Tuned: and its factor if that was too soon. */
static const double PUSH = 0.3; /* Tuned: how far inside the bounds to start, over the size. */

/** The path, and how far along it the proposer is. */
typedef struct interior {
    fj_rows C;               /**< The polyhedron. */
    fj_newton_system system; /**< Newton's system. */
    fj_central_path path;    /**< The path. */
    fj_face face;            /**< The face that it leads to. */
    double *p;               /**< The point of C at which F is linearized. */
    double *v;               /**< F there. */
    double *best;            /**< The best point of the path, and then its rows' multipliers. */
    double least;            /**< Its error. */
    double merit;            /**< The error of the latest point, in its own units. */
    double t;                /**< The part of the step that was taken from it, or 0 at the start. */
    double goal;             /**< The error at which to try the face next. */
    enum {
        ON_PATH,
        ON_FACE,
        DONE
    } stage;         /**< What the latest proposal was. */
    bool tried_face; /**< Whether the turn began on the iterate's own face. */
} interior;

static void *create(fj_proposal_state *shared)
{
    fj_arena *arena = &shared->run->arena;
    interior self = {.p = fj_arena_vector(arena, shared->n),
                     .v = fj_arena_vector(arena, shared->n)};
    fj_set_rows(shared->run->problem->set, arena, &self.C);
    self.best = fj_arena_vector(arena, shared->n + self.C.A.rows);
    fj_linearization_create(shared);
    return fj_arena_copy(arena, &self, 1, sizeof self);
}

static bool is_affine(const fj_proposal_state *shared)
{
    return shared->run->problem->F.affine;
}

/* Linearizes F at p, where it is v, and loads the system. */
static bool linearize(interior *self, fj_proposal_state *shared, const double *p, const double *v)
{
    fj_arena *arena = &shared->run->arena;
    fj_copy(shared->n, self->p, p);
    fj_copy(shared->n, self->v, v);
    self->system.shared = shared;
    self->system.A = &self->C.A;
    if (isnan(v[0]) || !fj_newton_system_move(&self->system, self->p, self->v))
        return false;
    if (!self->path.C && fj_central_path_init(&self->path, arena, &self->C, &self->system.saddle))
        fj_face_init(&self->face, arena, &self->path, shared->linear);
    return !arena->failed;
}

/* The path may run outside C, where F need not exist. There its linearization stands in for it. */
static void extrapolate(interior *self, fj_proposal_state *shared)
{
    fj_central_path *path = &self->path;
    fj_subtract(shared->n, path->r, path->x, self->p);
    fj_linearization_apply(shared->linear, path->w, path->r);
    fj_add(shared->n, path->w, path->w, self->v);
}

static bool propose(interior *self, fj_proposal_state *shared, const double *x, const double *y)
{
    fj_nearest_in_box(shared->n, shared->z, x, self->C.lo, self->C.hi);
    fj_set_suggest(shared->run->problem->set, y + shared->n);
    return true;
}

static bool try_face(interior *self, fj_proposal_state *shared, const double *x, const double *w)
{
    if (!fj_face_solve(&self->face, x, w))
        return false;
    self->stage = ON_FACE;
    return propose(self, shared, self->face.x, self->face.y);
}

/* A run that starts near a solution needs no path: the projection of x − F(x) shows the face. */
static bool try_own_face(interior *self, fj_proposal_state *shared)
{
    const size_t n = shared->n;
    fj_face *face = &self->face;
    fj_subtract(n, shared->z, self->p, self->v);
    fj_project(shared->run, n, face->x, shared->z);
    fj_set_multipliers(shared->run->problem->set, face->y + n);
    for (size_t i = 0; i < self->system.saddle.size; i++) {
        const double push =
            i >= n ? face->y[i] : (face->x[i] == self->C.hi[i]) - (face->x[i] == self->C.lo[i]);
        face->end[i] = self->C.lo[i] == self->C.hi[i] ? 1 : (push > 0) - (push < 0);
    }
    fj_face_balance(face, &self->path);
    return try_face(self, shared, self->p, self->v);
}

static bool try_face_of_path(interior *self, fj_proposal_state *shared)
{
    fj_central_path_face(&self->path, self->face.end);
    fj_copy(self->system.saddle.size, self->face.y, self->path.y);
    return try_face(self, shared, self->path.x, self->path.w);
}

/* Takes one step, or cuts the last one back, given F at the point. False once the path ends. */
static bool take_step(interior *self, fj_proposal_state *shared, bool finite)
{
    fj_central_path *path = &self->path;
    if (finite)
        extrapolate(self, shared);
    if (finite && self->t == 0) {
        if (!is_affine(shared))
            fj_central_path_scale(path); /* F may be far larger where the path starts. */
        fj_central_path_start(path);
    }
    const double error = finite ? fj_central_path_measure(path) : NAN;
    if (!finite || (!is_affine(shared) && self->t > 0 &&
                    !(path->residual + sqrt(path->gap) < WORST_RISE * self->merit))) {
        fj_central_path_move(path, self->t / BACKTRACK - self->t);
        self->t /= BACKTRACK;
        return self->t > SHORTEST_PART;
    }
    if (error < self->least) {
        self->least = error;
        fj_copy(self->system.saddle.size, self->best, path->y);
        fj_copy(shared->n, self->best, path->x);
    }
    const bool stalled = fj_central_path_ends(path);
    if (self->t > 0 && (error <= self->goal || stalled)) {
        self->goal = NEXT_GOAL * error;
        if (try_face_of_path(self, shared) || stalled)
            return false;
    }
    self->t = fj_central_path_direct(path);
    self->merit = path->residual + sqrt(path->gap);
    if (self->t > 0)
        fj_central_path_move(path, self->t);
    return self->t > SHORTEST_PART;
}

static bool evaluate(interior *self, fj_proposal_state *shared)
{
    fj_project(shared->run, shared->n, self->p, self->path.x);
    fj_evaluate(shared->run, shared->n, self->v, self->p);
    return linearize(self, shared, self->p, self->v);
}

/* Goes along the path until there is something to propose. */
static bool walk(interior *self, fj_proposal_state *shared, bool finite)
{
    while (!fj_cancelled(shared->run) && !shared->run->arena.failed &&
           take_step(self, shared, finite)) {
        if (self->C.A.rows == 0 && !is_affine(shared))
            return propose(self, shared, self->path.x, self->path.y);
        finite = is_affine(shared) || evaluate(self, shared);
    }
    if (self->stage == ON_FACE)
        return true;
    self->stage = DONE;
    return self->least < INFINITY && propose(self, shared, self->best, self->best);
}

/* An F that is not affine is seen only within the bounds, so the path starts well inside them. */
static bool start_path(interior *self, fj_proposal_state *shared)
{
    const fj_rows *C = &self->C;
    double *x = self->path.x;
    self->stage = ON_PATH;
    self->tried_face = false;
    self->t = 0;
    self->least = INFINITY;
    self->goal = FIRST_GOAL;
    if (is_affine(shared))
        return walk(self, shared, true);
    const double *unit = self->system.saddle.unit;
    double depth = PUSH * self->path.size;
    double sum = 0;
    for (size_t j = 0; j < shared->n; j++)
        sum += fabs(x[j]) / unit[j];
    if (C->A.rows > 0 && sum > 0) /* The rows have given x its size, which a steep F may feel. */
        depth = fmin(depth, sum / (double)shared->n);
    for (size_t j = 0; j < shared->n; j++) {
        const double push = fmin(depth * unit[j], (C->hi[j] - C->lo[j]) / 2);
        x[j] = fmin(fmax(x[j], C->lo[j] + push), C->hi[j] - push);
    }
    return walk(self, shared, evaluate(self, shared));
}

static bool scale(interior *self, fj_proposal_state *shared)
{
    if (!linearize(self, shared, shared->p, shared->v))
        return false;
    fj_copy(shared->n, self->path.x, self->p);
    fj_copy(shared->n, self->path.w, self->v);
    self->path.inside = !is_affine(shared);
    fj_central_path_scale(&self->path);
    return true;
}

static bool begin(void *state, fj_proposal_state *shared)
{
    interior *self = state;
    if (!scale(self, shared) || self->path.count + self->C.A.rows == 0)
        return false;
    if (!fj_set_is_costly(shared->run->problem->set))
        return start_path(self, shared);
    self->tried_face = try_own_face(self, shared);
    return self->tried_face || (scale(self, shared) && start_path(self, shared));
}

/* Newton's method goes on from the face's point, for as long as it gains. */
static bool follow_face(interior *self, fj_proposal_state *shared)
{
    const double before = self->face.first_error;
    return !is_affine(shared) && linearize(self, shared, shared->p, shared->v) &&
           try_face(self, shared, self->p, self->v) && self->face.first_error < before;
}

static bool follow(void *state, fj_proposal_state *shared)
{
    interior *self = state;
    if (self->stage == ON_PATH)
        return walk(self, shared, linearize(self, shared, shared->p, shared->v));
    if (self->stage == ON_FACE && follow_face(self, shared))
        return true;
    /* Where the other proposers are costly, a path that has failed is followed boldly first. */
    self->path.bold =
        !self->path.bold && self->stage == DONE && fj_set_is_costly(shared->run->problem->set);
    const bool again = (self->tried_face && !is_affine(shared)) ||
                       (self->stage == DONE && fj_newton_system_harden(&self->system)) ||
                       self->path.bold;
    return again && scale(self, shared) && start_path(self, shared);
}

fj_face_outcome fj_step_on_face(fj_run *run, double *y, const double *x, const double *w)
{
    fj_proposal_state shared = {run, run->n, y, x, w, .beta = 1};
    interior *self = create(&shared);
    if (run->arena.failed || !scale(self, &shared))
        return FJ_NO_FACE;
    /* The multipliers that came with x, if any did, may show at once that it is a solution. */
    fj_set_suggestions(run->problem->set, self->face.y + run->n);
    fj_face_balance(&self->face, &self->path);
    fj_copy(run->n, y, x);
    if (self->C.A.rows > 0 && fj_face_fits(&self->face, x, w))
        return FJ_ON_FACE;
    if (!scale(self, &shared) || !try_own_face(self, &shared))
        return FJ_NO_FACE;
    return fj_face_holds(&self->face, x, w) ? FJ_ON_FACE : FJ_NEAR_FACE;
}

const fj_proposer fj_by_interior_points = {create, begin, follow};
