/** @file
 * The units of the central path, and its first point. Ruiz's scaling leaves one factor free, which
 * trades lengths against forces. It is chosen, at every step, to give both the same size.
 */
#include "set/path_inside.h"
#include "vector/vector.h"
#include <math.h>

enum {
    MOST_JAMS = 3,    /* Tuned: before the path starts again, */
    MOST_RESTARTS = 4 /* Tuned: which it may do so often, */
};

static const double LONGER = 10;        /* Tuned: with slacks this much larger than x, */
static const double STRONGER = 10;      /* Tuned: and multipliers this much larger than before, */
static const double BOLDER = 100;       /* Tuned: or this much, if it is bold. */
static const double WIDEST = 100;       /* Tuned: the most that wide slacks add to a length. */
static const double LEAST_SIZE = 1e-4;  /* Tuned: as a part of the first size. */
static const double LEAST_SHARE = 1e-6; /* Tuned: of the shift, for x. */

/* The largest entries of x and of F, in the units. */
static void find_sizes(const fj_central_path *path, double *length, double *force)
{
    const double *unit = path->system->unit;
    for (size_t j = 0; j < path->system->n; j++)
        if (!is_equation(path, j)) {
            *length = larger(*length, fabs(path->x[j]) / unit[j]);
            *force = larger(*force, fabs(path->w[j]) * unit[j]);
        }
}

/* The largest multiplier of a row, in the units. */
static double largest_multiplier(const fj_central_path *path, const double *y)
{
    double largest = 0;
    for (size_t i = path->system->n; i < path->system->size; i++)
        largest = larger(largest, fabs(y[i]) / path->system->unit[i]);
    return largest;
}

/* Trades the units until a length and a force of these sizes look alike. */
static void balance(fj_central_path *path, double length, double force)
{
    const double factor = sqrt(length) / sqrt(force);
    fj_saddle_trade(path->system, factor);
    path->least[0] /= factor;
    path->least[1] *= factor;
    path->size = length / factor;
}

double fj_central_path_scale(fj_central_path *path)
{
    const fj_rows *C = path->C;
    fj_saddle *system = path->system;
    fj_saddle_equilibrate(system);
    fj_matrix_apply(&C->A, path->x + system->n, path->x);
    double length = 0;
    double force = 0;
    find_sizes(path, &length, &force);
    for (size_t i = 0; i < system->size; i++)
        length =
            larger(length, larger(C->lo[i] - path->x[i], path->x[i] - C->hi[i]) / unit_of(path, i));
    /* The wider slacks count too, within reason: one may only stand for no bound at all. */
    double exponents = 0;
    double count = 0;
    for (const fj_slack *side = path->sides; side < path->sides + path->count; side++)
        if (room_of(path, side) > length * unit_of(path, side->i)) {
            exponents += logb(room_of(path, side) / unit_of(path, side->i));
            count++;
        }
    if (count > 0 && !(path->inside && C->A.rows > 0 && length > 0))
        length = larger(length, fmin(exp2(exponents / count), WIDEST * larger(length, force)));
    length = length > 0 ? length : force > 0 ? force : 1;
    balance(path, length, force > 0 ? force : length);
    path->least[0] = path->least[1] = LEAST_SIZE * path->size;
    return path->size;
}

/* Makes each slack at least `length` and each product the same. */
static void center(fj_central_path *path, double length, double force)
{
    for (fj_slack *side = path->sides; side < path->sides + path->count; side++) {
        const double room = room_of(path, side);
        const bool kept = path->inside && side->i < path->system->n && room > 0;
        side->s = kept ? room : larger(room, length * unit_of(path, side->i));
        side->lambda = length * force / side->s;
    }
    fj_fill(path->system->size, path->y, 0);
    path->least[0] = LEAST_SIZE * length;
    path->least[1] = LEAST_SIZE * force;
    path->jams = 0;
    path->gone = 0;
    path->lowest = INFINITY;
    path->stall = path->relative = (fj_stall_counter){INFINITY, 0};
    balance(path, length, force);
    fj_central_path_measure(path);
}

/* Slacks that start too small jam the steps. A trial predictor shows how large they should be. */
void fj_central_path_start(fj_central_path *path)
{
    double length = path->size;
    double force = path->size;
    path->shift = FIRST_SHIFT;
    path->system->share = 1;
    path->restarts = 0;
    center(path, length, force);
    if (path->inside || !fj_central_path_predict(path, INFINITY))
        return;
    for (const fj_slack *side = path->sides; side < path->sides + path->count; side++) {
        length = larger(length, -(side->s + side->ds) / unit_of(path, side->i));
        force = larger(force, -(side->lambda + side->dlambda) * unit_of(path, side->i));
    }
    center(path, length, force);
}

/* So do slacks or multipliers that the solution's own dwarf. The path then starts again. */
void fj_central_path_unjam(fj_central_path *path)
{
    const double length = path->least[0] / LEAST_SIZE;
    const double force = path->least[1] / LEAST_SIZE;
    double longest = 0;
    double strongest = 0;
    find_sizes(path, &longest, &strongest);
    strongest = larger(strongest, largest_multiplier(path, path->y));
    if (path->jams < MOST_JAMS || path->restarts == MOST_RESTARTS ||
        (longest < 2 * length && strongest < 2 * force))
        return;
    path->restarts++;
    center(path, larger(length, LONGER * longest),
           (path->bold ? BOLDER : STRONGER) * larger(force, strongest));
}

void fj_central_path_balance(fj_central_path *path, const double *y, double most)
{
    double length = path->least[0];
    double force = path->least[1];
    find_sizes(path, &length, &force);
    const double strongest = fmin(larger(force, largest_multiplier(path, y)), most * force);
    balance(path, length, strongest);
    path->system->share = larger(LEAST_SHARE, force / strongest);
}
