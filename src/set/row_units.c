/** @file
 * Geometric scaling: rows and columns take turns to make the mean exponent of their entries 0. Its
 * limit is the least-squares scaling of Curtis and Reid, which undoes any change of units.
 */
#include "set/constraint.h"
#include "set/stretched.h"
#include "vector/vector.h"
#include <math.h>

enum {
    SWEEPS = 8, /* Tuned. */
    CLOSE = 5   /* Tuned: units within this power of 2 of the longest are taken to be as long. */
};

/* Writes for each unknown the sum, over its rows, of its entry's exponent less the row's mean. */
static void sum_columns(const fj_region *region, double *sums, const double *exponent)
{
    fj_fill(region->n, sums, 0);
    for (const fj_constraint *c = region->constraints; c; c = c->next) {
        const size_t count = c->shape ? 0 : c->span.count;
        double sum = 0;
        for (size_t j = 0; j < count; j++) {
            const double entry = logb(c->row.a[j]) + exponent[c->index[j]];
            sums[c->index[j]] += entry;
            sum += entry;
        }
        for (size_t j = 0; j < count; j++)
            sums[c->index[j]] -= sum / (double)count;
    }
}

void fj_units_of_rows(const fj_region *region, double *unit, double *sums, double *rows)
{
    const size_t n = region->n;
    double *exponent = unit;
    fj_fill(n, exponent, 0);
    fj_fill(n, rows, 0);
    for (const fj_constraint *c = region->constraints; c; c = c->next)
        for (size_t j = 0; !c->shape && j < c->span.count; j++)
            rows[c->index[j]]++;
    double longest = -INFINITY;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        sum_columns(region, sums, exponent);
        for (size_t j = 0; j < n; j++)
            exponent[j] -= rows[j] > 0 ? sums[j] / rows[j] : 0;
    }
    for (size_t j = 0; j < n; j++)
        longest = rows[j] > 0 && exponent[j] > longest ? exponent[j] : longest;
    for (size_t j = 0; j < n; j++)
        unit[j] = rows[j] > 0 && exponent[j] < longest - CLOSE ? exp2(exponent[j] - longest + CLOSE) : 1;
}
