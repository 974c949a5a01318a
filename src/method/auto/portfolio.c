/** @file
 * The proposers take turns, the likeliest first, and each keeps its turn until it gives up. After
 * a round in which the residual did not halve, all of them rest, for twice as long each time.
 */
#include "method/auto/portfolio.h"
#include "method/auto/auto_oracle.h"
#include "method/auto/linearization.h"
#include "set/rows.h"
#include "vector/vector.h"
#include <float.h>
#include <math.h>

enum {
    MOST_PROPOSERS = 6, /* Derived: the most that can suit one problem. */
    LAST_PROPOSALS =
        3, /* Tuned: the proposals in an iteration, once the residual may be all rounding. */
    FIRST_REST = 8,      /* Tuned: the iterations in the first rest. */
    MOST_DOUBLINGS = 20, /* Derived: such a rest outlasts any run, and the shift cannot overflow. */
    CHEAP_JACOBIAN = 1000, /* Tuned: with so few entries, Newton's method goes first. */
    TRIDIAGONAL = 3,       /* Derived: so it does on a box with this many a row, in linear time. */
    FAR_FROM_FLOOR = 1000000, /* Tuned: a residual of so many roundings is surely more. */
    FLOOR_ROUNDINGS = 4,      /* Tuned: the roundings in a computed residual. */
    NEAR_FLOOR = 16, /* Tuned: a residual within this factor of those may be all rounding, */
    IDLE_ROUNDS = 3  /* Tuned: and is taken to be, after so many rounds with no progress. */
};

static const double FURTHEST = 30; /* Tuned: a plain step, over the size of x. */

struct fj_portfolio {
    fj_proposal_state shared;                     /**< What the proposers share. */
    const fj_proposer *proposers[MOST_PROPOSERS]; /**< In the order of their turns. */
    void *states[MOST_PROPOSERS];                 /**< Each is made at its first turn. */
    size_t count;                                 /**< How many there are. */
    size_t turn;                                  /**< Whose turn it is. */
    bool begun;                                   /**< Whether that one has made a proposal. */
    bool held;               /**< Whether its latest proposal waits for the next iteration. */
    size_t k;                /**< The iteration of the latest request. */
    size_t proposals;        /**< How many there have been in it. */
    size_t rest_until;       /**< The iteration in which the rest ends. */
    fj_stall_counter rounds; /**< Of the record, from round to round. */
    double first_record;     /**< The residual at the start. */
};

double fj_normal_map(const fj_proposal_state *shared, double *N)
{
    const double *z = shared->z;
    const double *p = shared->p;
    const double *v = shared->v;
    const double beta = shared->beta;
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < shared->n; i++) {
        N[i] = beta * v[i] + (z[i] - p[i]);
        sum += N[i] * N[i];
    }
    return sqrt(sum);
}

double fj_limit_beta(const fj_proposal_state *shared, double beta, const double *x, const double *w)
{
    const double *lo = NULL;
    const double *hi = NULL;
    if (beta <= 1 || fj_set_is_box(shared->run->problem->set, &lo, &hi))
        return beta;
    return fmin(beta, fmax(1, FURTHEST * fj_norm(shared->n, x) / fj_norm(shared->n, w)));
}

static void include_if(fj_portfolio *portfolio, const fj_proposer *proposer, bool suits)
{
    if (suits)
        portfolio->proposers[portfolio->count++] = proposer;
}

fj_portfolio *fj_portfolio_new(fj_run *run)
{
    const fj_map *F = &run->problem->F;
    const double *lo = NULL;
    const double *hi = NULL;
    const bool box = fj_set_is_box(run->problem->set, &lo, &hi);
    const bool matrix = fj_has_matrix(run->problem);
    const bool exact = F->jacobian || F->derive;
    const size_t entries = F->jacobian ? F->jacobian_entries : run->n * run->n;
    const bool cheap = entries <= CHEAP_JACOBIAN || (box && entries <= TRIDIAGONAL * run->n);
    fj_portfolio portfolio = {
        .shared = {run, run->n, fj_arena_vector(&run->arena, run->n), .beta = 1}};
    const bool path = (matrix || F->derive) && fj_set_is_polyhedron(run->problem->set);
    const bool path_first = path && fj_set_is_costly(run->problem->set);
    include_if(&portfolio, &fj_by_interior_points, path_first);
    include_if(&portfolio, &fj_by_anderson, !exact);
    include_if(&portfolio, &fj_by_short_anderson, exact && !cheap);
    include_if(&portfolio, &fj_by_full_step_newton, exact || matrix);
    include_if(&portfolio, &fj_by_interior_points, path && !path_first);
    include_if(&portfolio, &fj_by_regularized_newton, true);
    include_if(&portfolio, &fj_by_anderson, exact);
    include_if(&portfolio, &fj_by_starting_afresh, run->problem->start && !F->affine);
    return fj_arena_copy(&run->arena, &portfolio, 1, sizeof portfolio);
}

void fj_portfolio_reset(fj_portfolio *portfolio)
{
    portfolio->turn = portfolio->k = portfolio->proposals = portfolio->rest_until = 0;
    portfolio->begun = portfolio->held = false;
    portfolio->rounds = (fj_stall_counter){INFINITY, 0};
}

/* About the least residual that can be had near the iterate: a value of F is a sum of terms as
 * large as its slope times ‖x‖. */
static double rounding_floor(const fj_portfolio *portfolio, const double *w)
{
    const fj_proposal_state *shared = &portfolio->shared;
    const double size = fj_norm(shared->n, shared->run->x) * (1 + 1 / shared->beta);
    return FLOOR_ROUNDINGS * DBL_EPSILON *
           (size + fj_norm(shared->n, w) + DBL_EPSILON * portfolio->first_record);
}

/* A tolerance below the rounding of x itself asks for all that can be had, and no more. */
static bool has_all_it_can(const fj_portfolio *portfolio, const double *w, double record)
{
    const fj_run *run = portfolio->shared.run;
    return run->tolerance <= DBL_EPSILON * fj_norm(run->n, run->x) &&
           record <= rounding_floor(portfolio, w);
}

bool fj_portfolio_exhausted(const fj_portfolio *portfolio, const double *w, double record)
{
    return has_all_it_can(portfolio, w, record) ||
           (portfolio->rounds.idle >= IDLE_ROUNDS &&
            record <= NEAR_FLOOR * rounding_floor(portfolio, w));
}

/* To start afresh may lead to a far solution, so it waits until the others are truly stuck. */
static bool must_wait(const fj_portfolio *portfolio, const double *w, double record)
{
    return portfolio->proposers[portfolio->turn] == &fj_by_starting_afresh &&
           (record < FJ_PROGRESS * portfolio->rounds.mark ||
            record <= FAR_FROM_FLOOR * rounding_floor(portfolio, w));
}

static void pass_turn(fj_portfolio *portfolio, double record)
{
    portfolio->begun = false;
    portfolio->turn = (portfolio->turn + 1) % portfolio->count;
    if (portfolio->turn > 0)
        return;
    const size_t idle = fj_idle_steps(&portfolio->rounds, record);
    if (idle > 0)
        portfolio->rest_until =
            portfolio->k +
            ((size_t)FIRST_REST << (idle < MOST_DOUBLINGS ? idle - 1 : MOST_DOUBLINGS));
}

static bool ask(fj_portfolio *portfolio, const double *w)
{
    fj_proposal_state *shared = &portfolio->shared;
    const fj_proposer *proposer = portfolio->proposers[portfolio->turn];
    void **state = &portfolio->states[portfolio->turn];
    if (portfolio->begun)
        return proposer->follow(*state, shared);
    if (!*state)
        *state = proposer->create(shared);
    portfolio->begun = true;
    fj_portfolio_learn(portfolio, shared->run->x, w);
    return !shared->run->arena.failed && proposer->begin(*state, shared);
}

const double *fj_portfolio_propose(fj_portfolio *portfolio, const double *w, double record)
{
    fj_run *run = portfolio->shared.run;
    if (run->k == 0)
        portfolio->first_record = record;
    if (run->k != portfolio->k)
        portfolio->proposals = 0;
    portfolio->k = run->k;
    if (run->k < portfolio->rest_until ||
        (portfolio->proposals == LAST_PROPOSALS && has_all_it_can(portfolio, w, record)) ||
        (portfolio->proposals > 0 && fj_cancelled(run)))
        return NULL;
    if (!portfolio->held && !ask(portfolio, w)) {
        pass_turn(portfolio, record);
        if (must_wait(portfolio, w, record))
            pass_turn(portfolio, record);
        return NULL;
    }
    portfolio->held = ++portfolio->proposals > FJ_MOST_PROPOSALS;
    return portfolio->held ? NULL : portfolio->shared.z;
}

void fj_portfolio_learn(fj_portfolio *portfolio, const double *p, const double *v)
{
    portfolio->shared.p = p;
    portfolio->shared.v = v;
}
