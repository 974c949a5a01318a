/** @file
 * Chooses a unit L for each unknown, so that each row of the scaled Jacobian Lᵢ Jᵢⱼ Lⱼ sums to about
 * 1 in size. That is a symmetric form of Sinkhorn's balancing. It undoes any change of units.
 */
#include "base/finite.h"
#include "linear/length.h"
#include "method/estimate/estimator.h"
#include "set/rows.h"
#include "set/stretched.h"
#include "vector/vector.h"
#include <float.h>
#include <math.h>

enum {
    MOST_SWEEPS = 12 /* Derived: each halves the exponent of an imbalance, which is below 2¹¹. */
};

static const double BALANCED = 2; /* Tuned: it ends once no unit changes by this factor. */

static const double FAINT_COLUMN = 0.01; /* Tuned: a column that sums to less is out of balance. */

static const double PASSED_ON = 1e4; /* Tuned: the most roundings of x that a constraint spreads. */

static const double UNEVEN = 0.03; /* Tuned: with a shorter unit, steps in the given ones crawl. */

static double larger(double a, double b)
{
    return a > b ? a : b;
}

static double lesser(double a, double b)
{
    return a < b ? a : b;
}

/** The size of x. */
typedef struct extent {
    double largest;  /**< Its largest entry, or 1 if it is 0. */
    double in_units; /**< The same in the units that C suggests, and never less. */
} extent;

static extent extent_of(const fj_estimator *e)
{
    const double largest = fj_largest(e->n, e->x);
    extent size = {largest > 0 ? largest : 1, largest > 0 ? 0 : 1};
    for (size_t i = 0; i < e->n; i++)
        size.in_units = larger(size.in_units, fabs(e->x[i]) / (e->tied[i] ? e->suggested[i] : 1));
    return size;
}

/* How long an unknown would be if it were like the others, unless C bends sooner. */
static double common_length(const fj_estimator *e, size_t i, extent size)
{
    if (!e->tied[i])
        return size.largest;
    const double length = lesser(size.in_units * e->suggested[i], size.largest);
    return lesser(length, larger(e->bend[i], FJ_LEAST_PULL * length));
}

/* A length for an unknown that F says nothing of. */
static double own_length(const fj_estimator *e, size_t i, extent size)
{
    const double length = e->x[i] != 0 && !e->tied[i] ? fabs(e->x[i]) : common_length(e, i, size);
    const double range = e->hi[i] - e->lo[i];
    return range > 0 && range < length ? range : length;
}

/* Where F is flat, as in a linear program, a slope stands in with which its value would move x by
 * about its own length. The sets' own roundings would drown x in any longer step. Tied unknowns
 * share the most work that a value of F does over such a length. */
static double least_slope(const fj_estimator *e, size_t i, extent size, double work, bool flat)
{
    if (!e->tied[i])
        return flat ? fabs(e->w[i]) / own_length(e, i, size) : 0;
    const double length = common_length(e, i, size);
    return (flat ? work / length : e->by_slopes ? 0 : fabs(e->w[i])) / length;
}

/* Leaves the units in L, or 0 for an unknown whose entry of F is flat and 0. */
static void balance(fj_estimator *e, const fj_matrix *J, double *L, extent whole)
{
    double *sizes = e->r;
    for (size_t i = 0; i < e->n; i++)
        L[i] = e->x[i] != 0 ? fabs(e->x[i]) : common_length(e, i, whole);
    bool balanced = false;
    for (int sweep = 0; sweep < MOST_SWEEPS && !balanced; sweep++) {
        fj_row_sizes(e, J, sizes, L);
        double work = 0;
        for (size_t i = 0; i < e->n; i++)
            if (e->tied[i] && sizes[i] == 0)
                work = larger(work, fabs(e->w[i]) * common_length(e, i, whole));
        balanced = sweep > 0;
        for (size_t i = 0; i < e->n; i++) {
            const double size =
                larger(sizes[i], least_slope(e, i, whole, work, sizes[i] == 0) * L[i]);
            const double unit = size > 0 && size <= DBL_MAX ? sqrt(L[i]) / sqrt(size) : 0;
            balanced = balanced && unit <= BALANCED * L[i] && L[i] <= BALANCED * unit;
            L[i] = unit;
        }
    }
}

/* An unknown that F says nothing of, as a slack, must not hold back those that it is tied to. */
static void loosen_slacks(const fj_estimator *e, double *L)
{
    double longest = 0;
    for (size_t i = 0; i < e->n; i++)
        longest = e->tied[i] ? larger(longest, L[i]) : longest;
    for (size_t i = 0; i < e->n; i++)
        L[i] = e->tied[i] && L[i] == 0 ? longest : L[i];
}

/* If F is monotone, the columns are now balanced too. If not, as where each equation has a physical
 * unit of its own, the rows get weights R that differ from the units L. */
static void balance_columns(fj_estimator *e, const fj_matrix *J, double *R, double *L)
{
    double *sizes = e->r;
    fj_copy(e->n, R, L);
    for (int sweep = 0; J && sweep < MOST_SWEEPS; sweep++) {
        bool balanced = true;
        fj_column_sizes(e, J, sizes, R);
        for (size_t j = 0; j < e->n; j++)
            if (isnormal(sizes[j]) && L[j] > 0 && L[j] * sizes[j] < FAINT_COLUMN) {
                L[j] = 1 / sizes[j];
                balanced = false;
            }
        if (balanced)
            return;
        fj_row_sizes(e, J, sizes, L);
        for (size_t i = 0; i < e->n; i++)
            R[i] = !e->tied[i] && isnormal(sizes[i]) ? 1 / sizes[i] : R[i];
    }
}

/* Sets D and G, with one more factor that brings the largest scaled entry of x or of its step to
 * about 1, far from overflow. Leaves a copy of D in L. */
static void normalize(fj_estimator *e, const double *R, double *L, extent whole)
{
    double c = 0;
    for (size_t i = 0; i < e->n; i++)
        if (L[i] > 0) {
            const double room = e->w[i] > 0 ? e->x[i] - e->lo[i] : e->hi[i] - e->x[i];
            const double move = fabs(e->w[i]) * R[i];
            c = larger(c, larger(fabs(e->x[i]) / L[i], room / L[i] < move ? room / L[i] : move));
        }
    c = c > 0 && c <= DBL_MAX ? c : 1;
    for (size_t i = 0; i < e->n; i++) {
        const bool known = isnormal(c * L[i]) && isnormal(R[i] / c);
        e->silent[i] = !known;
        e->D[i] = L[i] = known ? c * L[i] : own_length(e, i, whole);
        e->G[i] = known ? R[i] / c : fmin(L[i] / c / c, DBL_MAX);
    }
}

/* An entry of F is a sum of terms as large as |J| |x|, even where they cancel. A constraint passes
 * rounding on, but never more than x has in its own units: an unknown whose F has faded has a vast
 * unit, in which any move would seem to be rounding. */
static void measure_rounding(fj_estimator *e, const double *terms)
{
    double *spread = e->room[0];
    const double most = PASSED_ON * DBL_EPSILON * fj_largest(e->n, e->x);
    for (size_t i = 0; i < e->n; i++) {
        const double value = e->G[i] * (terms[i] + (e->tied[i] ? fabs(e->w[i]) : 0));
        spread[i] = e->noise[i] = DBL_EPSILON * larger(fabs(e->x[i]) / e->D[i], value);
    }
    fj_spread_rounding(e->problem->region, e->D, spread);
    for (size_t i = 0; i < e->n; i++)
        e->noise[i] = larger(e->noise[i], fmin(spread[i], most / e->D[i]));
}

static bool is_box(const fj_estimator *e)
{
    const double *lo = NULL;
    const double *hi = NULL;
    return fj_set_is_box(e->problem->set, &lo, &hi);
}

bool fj_has_uneven_units(fj_estimator *e, const double *x)
{
    if (e->n > e->run->n || is_box(e))
        return false;
    fj_arena arena = {0};
    double *unit = fj_arena_vector(&arena, 2 * e->n);
    const bool known = unit && fj_suggest_units(e->problem->region, unit, unit + e->n, x);
    bool uneven = false;
    for (size_t i = 0; known && i < e->n; i++)
        uneven = uneven || unit[i] < UNEVEN;
    e->run->arena.failed = e->run->arena.failed || !known;
    fj_arena_free(&arena);
    return uneven;
}

bool fj_choose_units(fj_estimator *e, const double *x)
{
    const size_t n = e->n;
    e->current = false;
    if (x != e->x)
        fj_copy(n, e->x, x);
    if (fj_cancelled(e->run) || !fj_estimator_evaluate(e, e->w, e->x))
        return false;
    const fj_matrix *J = fj_slopes_at(e);
    if (!is_box(e) && !fj_suggest_units(e->problem->region, e->suggested, e->bend, e->x))
        e->run->arena.failed = true;
    const extent whole = extent_of(e);
    double *L = e->slope;
    double *terms = e->noise;
    if (e->run->arena.failed)
        return false;
    fj_row_sizes(e, J, terms, e->x);
    balance(e, J, L, whole);
    loosen_slacks(e, L);
    balance_columns(e, J, e->G, L);
    normalize(e, e->G, L, whole);
    fj_arena_free(&e->units);
    e->units.watch = e->run->arena.watch;
    e->set = fj_stretch(&e->units, e->problem->region, e->problem->set, e->D);
    e->run->arena.failed = e->run->arena.failed || e->units.failed || !e->set;
    if (e->run->arena.failed)
        return false;
    for (size_t i = 0; i < n; i++) {
        const double shrunk = e->D[i] / L[i];
        e->G[i] *= shrunk;
        e->slope[i] = shrunk * shrunk;
    }
    if (fj_set_is_costly(e->problem->set))
        fj_fill(n, e->r, 0); /* It is left for a step that needs it. */
    else
        fj_scaled_residual(e, e->r, e->x, e->w);
    measure_rounding(e, terms);
    return fj_is_finite(n, e->r);
}
