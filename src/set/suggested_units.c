/** @file
 * The units that the constraints suggest. Each constraint gives a row of weights, which say how fast
 * its unknowns change it. Rows and columns then take turns to make the mean exponent of their weights
 * 0. The limit is the least-squares scaling of Curtis and Reid, which undoes any change of units.
 */
#include "set/constraint.h"
#include "set/stretched.h"
#include "vector/vector.h"
#include <math.h>

enum {
    SWEEPS = 8, /* Tuned. */
    CLOSE = 5   /* Tuned: units within this power of 2 of the longest are taken to be as long. */
};

static const double MOST_WORK = 1e6; /* Tuned: for the diagonals of the smooth constraints. */

/* Adds the exponent of a weight to the last row. */
static void put(fj_matrix *W, size_t column, double weight)
{
    size_t *end = &W->row_start[W->rows];
    W->column[*end] = column;
    W->entries[*end] = logb(weight);
    *end += isnormal(weight);
}

static void open_row(fj_matrix *W)
{
    W->row_start[W->rows + 1] = W->row_start[W->rows];
    W->rows++;
}

static size_t weights_of(const fj_constraint *c)
{
    return c->image ? fj_matrix_stored(&c->image->A) : c->span.count;
}

/* A ball bends over its radius, and a cone over the distance from its tip. */
static void measure_image(double *bend, const fj_image *image, const double *x)
{
    const fj_matrix *A = &image->A;
    double size = 0;
    for (size_t i = 0; i < A->rows; i++) {
        double height = image->b[i];
        for (size_t at = A->row_start[i]; at < A->row_start[i + 1]; at++)
            height += A->entries[at] * x[A->column[at]];
        size = hypot(size, height);
    }
    size = fmax(size, image->radius);
    for (size_t at = 0; size > 0 && at < fj_matrix_stored(A); at++)
        bend[A->column[at]] = fmin(bend[A->column[at]], size / fabs(A->entries[at]));
}

static void weigh_constraint(fj_matrix *W, double *bend, const fj_constraint *c, const double *x)
{
    if (c->image)
        measure_image(bend, c->image, x);
    open_row(W);
    for (size_t j = 0; j < weights_of(c); j++)
        if (c->image)
            put(W, c->image->A.column[j], c->image->A.entries[j]);
        else
            put(W, fj_unknown_of(c, j), c->shape ? 1 : c->row.a[j]);
}

/* A slope and the root of a curvature have the same unit, once that is multiplied by a value of g. */
static void weigh_curve(fj_matrix *W, double *bend, fj_smooth g, const double *x, double *room)
{
    const size_t n = W->columns;
    double *slope = room;
    double *curvature = room + n;
    double *h = room + 2 * n;
    double *image = room + 3 * n;
    double value = fabs(g.value(g.data, slope, x));
    for (size_t j = 0; j < n; h[j++] = 0) {
        h[j] = 1;
        g.curvature(g.data, image, x, h);
        curvature[j] = isnormal(image[j]) ? fabs(image[j]) : 0;
        value += curvature[j] > 0 ? slope[j] * slope[j] / curvature[j] : 0;
    }
    open_row(W);
    for (size_t j = 0; j < n; j++) {
        put(W, j, sqrt(slope[j] * slope[j] + value * curvature[j]));
        if (value > 0 && curvature[j] > 0)
            bend[j] = fmin(bend[j], sqrt(value / curvature[j]));
    }
}

static bool weigh(fj_matrix *W, double *bend, fj_arena *arena, const fj_region *region,
                  const double *x)
{
    const size_t n = region->n;
    size_t curves = 0;
    for (const fj_curve *c = region->curves; c; c = c->next)
        curves++;
    curves = (double)curves * (double)n * (double)n <= MOST_WORK ? curves : 0;
    size_t rows = curves;
    size_t stored = curves * n;
    for (const fj_constraint *c = region->constraints; c; c = c->next, rows++)
        stored += weights_of(c);
    *W = (fj_matrix){0, n, fj_arena_vector(arena, stored),
                     fj_arena_new(arena, rows + 1, sizeof(size_t)),
                     fj_arena_new(arena, stored, sizeof(size_t))};
    double *room = fj_arena_vector(arena, curves > 0 ? 4 * n : 0);
    if (arena->failed)
        return false;
    for (const fj_constraint *c = region->constraints; c; c = c->next)
        weigh_constraint(W, bend, c, x);
    for (const fj_curve *c = region->curves; curves > 0 && c; c = c->next)
        weigh_curve(W, bend, c->g, x, room);
    return true;
}

/* Writes for each unknown the sum of its scaled exponents, each less the mean of its row. */
static void sum_columns(const fj_matrix *W, double *sums, const double *exponent)
{
    fj_fill(W->columns, sums, 0);
    for (size_t i = 0; i < W->rows; i++) {
        const size_t first = W->row_start[i];
        const size_t end = W->row_start[i + 1];
        double mean = 0;
        for (size_t at = first; at < end; at++)
            mean += W->entries[at] + exponent[W->column[at]];
        mean /= (double)(end - first);
        for (size_t at = first; at < end; at++)
            sums[W->column[at]] += W->entries[at] + exponent[W->column[at]] - mean;
    }
}

static void balance(const fj_matrix *W, double *unit, double *room)
{
    const size_t n = W->columns;
    double *exponent = room;
    double *sums = room + n;
    double *count = room + 2 * n;
    double longest = -INFINITY;
    for (size_t at = 0; at < fj_matrix_stored(W); at++)
        count[W->column[at]]++;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        sum_columns(W, sums, exponent);
        for (size_t j = 0; j < n; j++)
            exponent[j] -= count[j] > 0 ? sums[j] / count[j] : 0;
    }
    for (size_t j = 0; j < n; j++)
        longest = count[j] > 0 && exponent[j] > longest ? exponent[j] : longest;
    for (size_t j = 0; j < n; j++)
        if (count[j] > 0 && exponent[j] + CLOSE < longest)
            unit[j] = exp2(exponent[j] + CLOSE - longest);
}

bool fj_suggest_units(const fj_region *region, double *unit, double *bend, const double *x)
{
    fj_fill(region->n, bend, INFINITY);
    fj_fill(region->n, unit, 1);
    fj_arena arena = {0};
    fj_matrix W = {0};
    double *room = fj_arena_vector(&arena, 3 * region->n);
    const bool weighed = room && weigh(&W, bend, &arena, region, x);
    if (weighed)
        balance(&W, unit, room);
    fj_arena_free(&arena);
    return weighed;
}
