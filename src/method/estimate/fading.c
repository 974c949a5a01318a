/** @file
 * Tells a value of F that has only faded from one that is 0.
 *
 * Where an entry of F is 0 all around y, either a whole range solves the problem, as for max(x, 0),
 * or F has underflowed or cancelled, as exp(−x) and 1 − tanh(x) do. The edge of that range tells
 * which: a true zero is left gradually, and a false one by the least step that a number can take.
 */
#include "linear/length.h"
#include "method/estimate/estimator.h"
#include "vector/vector.h"
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <string.h>

static const double FURTHEST = 1e6;    /* Tuned: how far it looks, as a multiple of y, or of 1. */
static const double FINE_RUNG = 2;     /* Tuned: the ratio of each distance to the one before, */
static const double COARSE_RUNG = 1e3; /* Tuned: and the same with many unknowns. */
static const double FURTHER = 100;     /* Tuned: so many times further from a true zero, */
static const double RISE = 4;          /* Tuned: F is this much larger. */
static const double STAIR = 1e4;       /* Tuned: so it is this many roundings past a true edge. */
static const double CANCELLED = 1e-9;  /* Tuned: a false edge has this part of F's later size. */
static const double NARROW = 1e-2;     /* Tuned: a range this narrow beside y is a multiple root. */

/** What is found along one unknown, on one side of y. */
typedef struct edge {
    double near;   /**< The last place before `far` where its entry of F is 0. */
    double far;    /**< The nearest place where it is not, if `value` is not 0. */
    double value;  /**< Its entry there. */
    double peak;   /**< The largest size of its entry on this side. */
    bool is_false; /**< Whether the edge is one of underflow or cancellation. */
} edge;

/** A search along all the unknowns whose entries of F are 0, at once. */
typedef struct search {
    fj_estimator *e; /**< Its point y. */
    bool *open;      /**< Which unknowns take part. */
    double *at;      /**< Where each goes in the next trial. */
    double side;     /**< In which direction: 1 or −1. */
} search;

/* Returns F at the next trial, in the first room. */
static const double *trial(const search *s)
{
    fj_estimator *e = s->e;
    double *z = e->room[0];
    double *y = e->room[1];
    bool tied = false;
    for (size_t i = 0; i < e->n; i++) {
        y[i] = s->open[i] ? fmin(fmax(s->at[i], e->lo[i]), e->hi[i]) : e->y[i];
        tied = tied || (s->open[i] && e->tied[i]);
    }
    if (tied) {
        fj_copy(e->n, z, y);
        fj_set_project(e->problem->set, y, z);
    }
    fj_estimator_evaluate(e, z, y);
    return z;
}

static double size_of(const fj_estimator *e, size_t i)
{
    const double size = fmax(fabs(e->y[i]), fmin(fabs(e->start[i]), 1));
    return size > 0 ? size : 1;
}

static double wall_of(const fj_estimator *e, size_t i, double side)
{
    return side > 0 ? e->hi[i] - e->y[i] : e->y[i] - e->lo[i];
}

/* The first trial is about as far as an error may be. Uneven steps keep terms from cancelling. */
static void begin(search *s, double side, double further)
{
    fj_random random = {0};
    s->side = side;
    for (size_t i = 0; i < s->e->n; i++) {
        const double size = size_of(s->e, i);
        const double rounding = s->e->noise[i] * s->e->D[i];
        const double step =
            fmax(FJ_AIM * fmin(size, 1), STAIR * fmax(rounding, DBL_EPSILON * size));
        s->at[i] = s->e->y[i] + side * further * step * fj_uniform(&random, 0.5, 1);
    }
}

/* Marks in @p level each unknown whose entry does not rise from 0 at once on this side. */
static void screen(search *s, double side, double *first, bool *level)
{
    const fj_estimator *e = s->e;
    begin(s, side, 1);
    fj_copy(e->n, first, trial(s));
    begin(s, side, FURTHER);
    const double *second = trial(s);
    for (size_t i = 0; i < e->n; i++) {
        const bool rises = !fj_has_vanished(first[i]) && !(fabs(second[i]) < RISE * fabs(first[i]));
        const bool walled = wall_of(e, i, side) <= fabs(s->at[i] - e->y[i]) * RISE / FURTHER;
        level[i] = level[i] || (s->open[i] && !rises && !walled);
    }
}

/* Whether computing F at y underflows. That is all there is to go by if no edge is found. */
static bool underflows(fj_estimator *e)
{
#ifdef FE_UNDERFLOW
    fexcept_t flag;
    fegetexceptflag(&flag, FE_UNDERFLOW);
    feclearexcept(FE_UNDERFLOW);
    fj_estimator_evaluate(e, e->room[0], e->y);
    const bool raised = fetestexcept(FE_UNDERFLOW);
    fesetexceptflag(&flag, FE_UNDERFLOW);
    return raised;
#else /* WebAssembly has no such flag, so it cannot be ruled out. */
    (void)e;
    return true;
#endif
}

static void narrow(const search *s, edge *edges)
{
    const double *v = trial(s);
    for (size_t i = 0; i < s->e->n; i++) {
        edge *found = &edges[i];
        const bool alive = !isnan(v[i]) && !fj_has_vanished(v[i]);
        found->peak = alive ? fmax(found->peak, fabs(v[i])) : found->peak;
        /* An unknown that stays at y has no edge there, even if another's move wakes its entry. */
        if (!s->open[i] || s->at[i] == s->e->y[i] ||
            (found->value != 0 && s->side * (s->at[i] - found->far) >= 0))
            continue;
        *(alive ? &found->far : &found->near) = s->at[i];
        found->value = alive ? v[i] : found->value;
    }
}

/* Goes on to the next distance, and returns false past the last. F is most likely alive at the
 * start or at 0, so no trial steps over those. */
static bool climb(search *s, double furthest)
{
    const fj_estimator *e = s->e;
    const double rung = e->n <= FJ_FEW_UNKNOWNS ? FINE_RUNG : COARSE_RUNG;
    bool room = false;
    for (size_t i = 0; i < e->n; i++) {
        const double from = s->at[i];
        const double homes[] = {e->start[i], 0};
        room =
            room || (s->open[i] && fabs(from - e->y[i]) < fmin(furthest, wall_of(e, i, s->side)));
        s->at[i] = e->y[i] + rung * (from - e->y[i]);
        for (size_t k = 0; k < FJ_COUNT(homes); k++)
            if (s->side * (homes[k] - from) > 0 && s->side * (s->at[i] - homes[k]) > 0)
                s->at[i] = homes[k];
    }
    return room && !fj_cancelled(e->run);
}

static double rounding_at(const fj_estimator *e, size_t i, const edge *found)
{
    return DBL_EPSILON * fmax(fabs(found->far), fmin(size_of(e, i), 1));
}

/* Aims at the middle of each edge's interval. False if all are as short as they can be. */
static bool bisect(search *s, const edge *edges)
{
    bool wide = false;
    for (size_t i = 0; i < s->e->n; i++) {
        const edge *found = &edges[i];
        s->at[i] = found->value != 0 ? found->near / 2 + found->far / 2 : s->e->y[i];
        wide = wide || (found->value != 0 &&
                        fabs(found->far - found->near) > 2 * rounding_at(s->e, i, found));
    }
    return wide && !fj_cancelled(s->e->run);
}

static void find_edges(search *s, double side, edge *edges)
{
    const fj_estimator *e = s->e;
    const double size = fmax(1, fj_largest(e->n, e->y) + fj_largest(e->n, e->start));
    for (size_t i = 0; i < e->n; i++)
        edges[i].near = edges[i].far = e->y[i];
    begin(s, side, 1);
    do
        narrow(s, edges);
    while (climb(s, fmin(FURTHEST * size, DBL_MAX / COARSE_RUNG / COARSE_RUNG)));
    while (bisect(s, edges))
        narrow(s, edges);
    for (size_t i = 0; i < e->n; i++)
        s->at[i] = edges[i].far + side * STAIR * rounding_at(e, i, &edges[i]);
    const double *v = trial(s);
    for (size_t i = 0; i < e->n; i++) {
        const double least = fabs(edges[i].value);
        const bool cancelled =
            !e->tied[i] && fabs(v[i]) < RISE * least && least <= CANCELLED * edges[i].peak;
        edges[i].is_false = least > 0 && (fj_has_vanished(CANCELLED * least) || cancelled);
    }
}

static bool is_near(const fj_estimator *e, size_t i, const edge *found, double side)
{
    const bool rises = found->value != 0 && fabs(found->value) <= FJ_AIM * found->peak;
    const double distance = rises ? fabs(found->far - e->y[i]) : INFINITY;
    return fmin(distance, wall_of(e, i, side)) <= NARROW * size_of(e, i);
}

/* From a false edge, F either pulls an unknown back or pushes it on, past y and as far as its
 * bound. Returns false unless that bound is there to stop it. */
static bool follow(fj_estimator *e, size_t i, const edge *found, double side)
{
    const double bound = side > 0 ? e->lo[i] : e->hi[i];
    if (!found->is_false)
        return true;
    if (side * found->value < 0 && !e->tied[i])
        e->y[i] = found->far;
    if (side * found->value < 0 || !isfinite(bound) || e->tied[i])
        return false;
    e->y[i] = bound;
    return true;
}

static size_t judge_edges(search *s, fj_arena *arena)
{
    fj_estimator *e = s->e;
    edge *below = fj_arena_new(arena, 2 * e->n, sizeof *below);
    if (!below)
        return e->n;
    edge *above = below + e->n;
    find_edges(s, -1, below);
    find_edges(s, 1, above);
    const bool underflow = underflows(e);
    for (size_t i = 0; i < e->judged; i++) {
        if (s->open[i] && underflow && below[i].value == 0 && above[i].value == 0 && !e->tied[i] &&
            e->lo[i] < e->hi[i])
            return i;
        const bool root = is_near(e, i, &below[i], -1) && is_near(e, i, &above[i], 1);
        if (!root && !(follow(e, i, &below[i], -1) && follow(e, i, &above[i], 1)))
            return i;
    }
    return e->n;
}

size_t fj_find_faded(fj_estimator *e)
{
    size_t zeros = 0;
    for (size_t i = 0; i < e->judged; i++)
        zeros += fj_has_vanished(e->v[i]);
    if (zeros == 0 || e->problem->F.affine)
        return e->n;
    fj_arena arena = {0};
    search s = {e, fj_arena_new(&arena, 2 * e->n, sizeof(bool)), fj_arena_vector(&arena, 2 * e->n)};
    size_t faded = e->n;
    if (!arena.failed) {
        bool *level = s.open + e->n;
        for (size_t i = 0; i < e->judged; i++)
            s.open[i] = fj_has_vanished(e->v[i]) && (!e->tied[i] || e->n <= FJ_FEW_UNKNOWNS);
        screen(&s, 1, s.at + e->n, level);
        screen(&s, -1, s.at + e->n, level);
        s.open = level;
        if (memchr(level, true, e->n))
            faded = judge_edges(&s, &arena);
    }
    fj_estimator_release(e, &arena);
    return faded;
}

/* Whether the latest step has moved an unknown clearly, and all but removed its entry of F. */
static bool falls(const fj_estimator *e, size_t i)
{
    static const double FALL = 1e-2; /* Tuned. */
    return fabs(e->v[i]) < FALL * fabs(e->w[i]) &&
           fabs(e->y[i] - e->x[i]) > FJ_ENOUGH * fmin(fabs(e->x[i]), 1);
}

/* Towards a root, even a multiple one, the steps shrink. Here F falls, and they do not. */
bool fj_only_fades(fj_estimator *e, size_t *unknown)
{
    static const double STEADY = 0.5; /* Tuned: the next step is at least this part as long. */
    if (!e->current)
        return false;
    size_t i = *unknown = e->latest.worst;
    if (e->latest.faded)
        return true;
    /* The worst unknown may only be dragged along by a constraint. */
    for (size_t j = 0; j < e->judged && e->tied[*unknown] && !falls(e, i); j++)
        i = e->tied[j] ? j : i;
    const double step = e->y[i] - e->x[i];
    if (!falls(e, i) || e->problem->F.affine || e->latest.relative <= FJ_ENOUGH ||
        !fj_choose_units(e, e->y))
        return false;
    *unknown = i;
    return fj_estimate_here(e).faded || fabs(e->y[i] - e->x[i]) > STEADY * fabs(step);
}
