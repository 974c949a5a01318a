/** @file
 * Proposals by Anderson acceleration, which needs no derivative.
 *
 * The plain step takes z to g = z − N(z). Anderson's takes the combination of the last few g whose
 * values of N come nearest to cancelling. For an affine N it is GMRES.
 */
#include "base/wide.h"
#include "linear/anderson_qr.h"
#include "method/auto/proposer.h"
#include "method/oracle.h"
#include "vector/vector.h"
#include <math.h>

/* Tuned: the history has at most DEEPEST steps. It holds about ROOM numbers, but no fewer than
 * SHALLOWEST steps. */
enum {
    DEEPEST = 100,
    SHALLOWEST = 5,
    ROOM = 2000000
};

enum {
    PATIENCE = 150,       /* Tuned: the steps in which the error must halve. */
    SHORT_DEPTH = 12,     /* Tuned: the history of a short try, before Newton's method. */
    SHORT_PATIENCE = 15,  /* Tuned: its patience, unless the Jacobian is dense. */
    DENSE_SHARE = 4,      /* Tuned: a Jacobian is dense if over one entry in so many is stored. */
    DENSE_PATIENCE = 1,   /* Tuned: the patience is then this, */
    UNKNOWNS_A_STEP = 25, /* Tuned: and one step more for each so many unknowns. */
    STRIDE = 8,           /* Tuned: its steps for each that it proposes, */
    NEAR = 30,            /* Tuned: until the error is within so many tolerances. */
    MOST_TRIALS = 8,      /* Tuned: of a new β. */
    WORST_RISE = 4        /* Tuned: a step that multiplies the least error by this is taken back. */
};

static const double LEAST_MOVE = 0.01; /* Tuned: a step below this part of ‖N‖ stands still. */
static const double CUT_IF_UNDEFINED = 0.1; /* Tuned: β's factor where F is not finite. */
static const double CUT_IF_WORSE = 0.5;     /* Tuned: its factor after a plain step that failed. */
static const double LEAST_FACTOR = 1e-3;    /* Tuned: the most that one trial shrinks β, */
static const double MOST_FACTOR = 1e6;      /* Tuned: and the most that it grows it. */
static const double BOLDNESS = 1.4;  /* Tuned: a new β times the slope. Below 2 is stable. */
static const double KEEP_FROM = 0.4; /* Tuned: β is kept if its factor would be above this, */
static const double KEEP_TO = 4;     /* Tuned: and below this. */

/** The history, and the point to go back to. */
typedef struct anderson {
    fj_anderson_qr history; /**< The changes in N from step to step, and those in g. */
    double *N;              /**< The normal map at the latest point. */
    double *last;           /**< That point. */
    double *x;       /**< The point of C with the least ‖N‖ since the history was cleared. */
    double *w;       /**< F there. */
    double *z;       /**< The proposal that it came from. */
    double least;    /**< That ‖N‖. */
    double *p;       /**< Room for the projection of a step that is not proposed, */
    double *v;       /**< and for F there. */
    size_t trials;   /**< How many times β has been tried and changed, while it is new. */
    bool settled;    /**< Whether β has passed. */
    size_t patience; /**< The most steps in which the error must halve. */
    fj_stall_counter stall; /**< Of ‖N‖/β. */
} anderson;

static anderson *create_with(fj_proposal_state *shared, size_t deepest, size_t patience)
{
    fj_arena *arena = &shared->run->arena;
    const size_t n = shared->n;
    size_t depth = ROOM / n < SHALLOWEST ? SHALLOWEST : ROOM / n;
    depth = depth < deepest ? depth : deepest;
    depth = depth < n ? depth : n;
    const anderson self = {.history = fj_anderson_qr_new(arena, n, depth),
                           .N = fj_arena_vector(arena, n),
                           .last = fj_arena_vector(arena, n),
                           .x = fj_arena_vector(arena, n),
                           .w = fj_arena_vector(arena, n),
                           .z = fj_arena_vector(arena, n),
                           .p = fj_arena_vector(arena, n),
                           .v = fj_arena_vector(arena, n),
                           .patience = patience};
    return fj_arena_copy(arena, &self, 1, sizeof self);
}

static void *create(fj_proposal_state *shared)
{
    return create_with(shared, DEEPEST, PATIENCE);
}

/* It goes on while it promises to finish before Newton's method would, whose steps cost more
 * evaluations the larger a dense Jacobian is. */
static void *create_short(fj_proposal_state *shared)
{
    const size_t n = shared->n;
    const bool dense = shared->run->problem->F.jacobian_entries / n > n / DENSE_SHARE;
    return create_with(shared, SHORT_DEPTH,
                       dense ? DENSE_PATIENCE + n / UNKNOWNS_A_STEP : SHORT_PATIENCE);
}

static void keep_as_best(anderson *self, const fj_proposal_state *shared, double error)
{
    fj_copy(shared->n, self->x, shared->p);
    fj_copy(shared->n, self->w, shared->v);
    fj_copy(shared->n, self->z, shared->z);
    self->least = error;
}

/* Clears the history, and proposes the plain step from the best point with a new β. */
static bool restart(anderson *self, fj_proposal_state *shared, double beta)
{
    const size_t n = shared->n;
    const double ratio = beta / shared->beta;
    fj_combine(n, self->z, ratio, self->z, 1 - ratio, self->x); /* It has the same projection. */
    shared->beta = beta;
    fj_copy(n, self->last, self->z);
    fj_subtract_scaled(n, shared->z, self->x, beta, self->w);
    fj_subtract(n, self->N, self->z, shared->z);
    self->least = fj_norm(n, self->N);
    self->history.count = 0;
    return true;
}

static bool begin(void *state, fj_proposal_state *shared)
{
    anderson *self = state;
    fj_copy(shared->n, shared->z, shared->p);
    keep_as_best(self, shared, INFINITY);
    self->stall = (fj_stall_counter){INFINITY, 0};
    self->trials = 0;
    self->settled = false;
    return restart(self, shared, shared->beta);
}

/* Adds the latest step to the history, and returns ‖N‖. */
static FJ_WIDE double remember(anderson *self, const fj_proposal_state *shared)
{
    double *dN = NULL;
    double *dg = NULL;
    double sum = 0;
    fj_anderson_qr_open(&self->history, &dN, &dg);
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < shared->n; i++) {
        const double N = shared->beta * shared->v[i] + (shared->z[i] - shared->p[i]);
        dN[i] = N - self->N[i];
        dg[i] = (shared->z[i] - self->last[i]) - dN[i];
        self->N[i] = N;
        self->last[i] = shared->z[i];
        sum += N * N;
    }
    fj_anderson_qr_close(&self->history);
    return sqrt(sum);
}

static void extrapolate(anderson *self, fj_proposal_state *shared, double error)
{
    fj_subtract(shared->n, shared->z, self->last, self->N);
    fj_anderson_qr_correct(&self->history, shared->z, self->N);
    /* Where F is a rotation, every other step would stand still. */
    if (!(fj_distance(shared->n, shared->z, self->last) > LEAST_MOVE * error))
        fj_subtract(shared->n, shared->z, self->last, self->N);
}

/* The first plain step measures F's slope. Returns the factor by which β should change. */
static double correction(const anderson *self, const fj_proposal_state *shared)
{
    const double moved = fj_distance(shared->n, shared->p, self->x);
    const double change = shared->beta * fj_distance(shared->n, shared->v, self->w);
    if (isnan(change))
        return CUT_IF_UNDEFINED;
    return moved > MOST_FACTOR * change ? MOST_FACTOR : fmax(LEAST_FACTOR, moved / change);
}

static bool follow(void *state, fj_proposal_state *shared)
{
    anderson *self = state;
    if (!self->settled) {
        const double factor = correction(self, shared);
        const double beta =
            fj_limit_beta(shared, BOLDNESS * factor * shared->beta, self->x, self->w);
        const bool fits = factor > KEEP_FROM && beta < BOLDNESS * KEEP_TO * shared->beta;
        self->settled = fits || ++self->trials > MOST_TRIALS;
        if (!self->settled)
            return restart(self, shared, beta);
    }
    const bool plain = self->history.count == 0;
    const double error = remember(self, shared);
    if (fj_idle_steps(&self->stall, error / shared->beta) > self->patience)
        return false;
    if (error < self->least)
        keep_as_best(self, shared, error);
    else if (!(error < WORST_RISE * self->least))
        return restart(self, shared, plain ? CUT_IF_WORSE * shared->beta : shared->beta);
    extrapolate(self, shared, error);
    return true;
}

/* To judge a proposal takes a second projection, so most steps of a short try go unjudged. */
static bool follow_short(void *state, fj_proposal_state *shared)
{
    anderson *self = state;
    fj_run *run = shared->run;
    bool goes_on = follow(self, shared);
    for (int k = 1; k < STRIDE && goes_on && self->stall.idle < self->patience &&
                    self->least > NEAR * shared->beta * run->tolerance && !fj_cancelled(run);
         k++) {
        fj_project(run, shared->n, self->p, shared->z);
        fj_evaluate(run, shared->n, self->v, self->p);
        shared->p = self->p;
        shared->v = self->v;
        goes_on = follow(self, shared);
    }
    return goes_on;
}

const fj_proposer fj_by_anderson = {create, begin, follow};
const fj_proposer fj_by_short_anderson = {create_short, begin, follow_short};
