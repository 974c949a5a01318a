/** @file
 * The constraints of a face may be dependent, and its solutions many. The system's shift then keeps
 * the step short, so the slacks and multipliers of a point near the central path keep their signs.
 */
#include "method/auto/face.h"
#include "linear/length.h"
#include "vector/vector.h"
#include <float.h>
#include <math.h>

enum {
    MOST_GUESSES = 20, /* Tuned: each takes a factorization. */
    MOST_STEPS = 5,    /* Tuned: on one face, to get from the first digits to the last. */
    FEW_WRONG = 8,     /* Tuned: a guess is nearly right with this many wrong, */
    ONE_IN = 50,       /* Tuned: and one more for each so many heights. */
    WORSE = 30 /* Tuned: the next may have this many more, as it may on a degenerate face. */
};

static const double SHIFT = 1e-8;    /* Tuned: the system's regularization. */
static const double HOPELESS = 0.05; /* Tuned: a first error that is not worth a factorization. */
static const double NEGLIGIBLE = 1e-14; /* Tuned: a violation that is rounding, over the size. */
static const double CONSISTENT = 1e-12; /* Tuned: the error that a right face may leave. */
static const double STRONGEST = 1e4; /* Tuned: that error is then 10⁻⁸ of F's terms at most. */

void fj_face_init(fj_face *face, fj_arena *arena, const fj_central_path *path,
                  fj_linearization *linear)
{
    *face = (fj_face){path, linear};
    double **const vectors[] = {&face->end, &face->x, &face->y, &face->w, &face->step, &face->room};
    fj_arena_vectors(arena, path->system->size, vectors, FJ_COUNT(vectors));
}

static double end_of(const fj_face *face, size_t i)
{
    return (face->end[i] > 0 ? face->path->C->hi : face->path->C->lo)[i];
}

/* The system has the unknowns that are off their bounds, and the rows that are at an end. */
static bool takes_part(const fj_face *face, size_t i)
{
    return (face->end[i] != 0) != (i < face->path->system->n);
}

/* Puts the point on the face's bounds. */
static void enter(fj_face *face, const double *x)
{
    const fj_saddle *system = face->path->system;
    for (size_t i = 0; i < system->size; i++) {
        face->y[i] = face->end[i] != 0 ? face->y[i] : 0;
        if (i < system->n)
            face->x[i] = face->end[i] != 0 ? end_of(face, i) : x[i];
    }
}

static bool factor(fj_face *face)
{
    for (size_t i = 0; i < face->path->system->size; i++)
        face->room[i] = takes_part(face, i) ? 0 : INFINITY;
    return fj_saddle_factor(face->path->system, face->room, SHIFT);
}

/* Writes the right side of Newton's system, and returns its norm in the units. */
static double measure(fj_face *face, const double *x, const double *w)
{
    const fj_saddle *system = face->path->system;
    const size_t n = system->n;
    fj_subtract(n, face->room, face->x, x);
    fj_linearization_apply(face->linear, face->w, face->room);
    fj_add(n, face->w, face->w, w);
    fj_matrix_apply(system->A, face->x + n, face->x);
    fj_matrix_apply_transpose(system->A, face->y, face->y + n);
    fj_combine(n, face->y, -1, face->y, -1, face->w);
    for (size_t i = 0; i < system->size; i++) {
        face->step[i] = !takes_part(face, i) ? 0
                        : i < n              ? face->y[i]
                                             : end_of(face, i) - face->x[i];
        face->room[i] = system->unit[i] * face->step[i];
    }
    return fj_length(system->size, face->room);
}

/* Returns the error that is left. */
static double settle(fj_face *face, const double *x, const double *w)
{
    fj_saddle *system = face->path->system;
    const size_t n = system->n;
    double error = measure(face, x, w);
    double before = INFINITY;
    face->first_error = isnan(face->first_error) ? error : face->first_error;
    if (!(face->first_error <= HOPELESS * face->path->size) || !factor(face))
        return NAN;
    for (int k = 0; k < MOST_STEPS && error > 0 && error < before / 4; k++) {
        const double tolerance = fmax(1e-6 * error, DBL_EPSILON * face->path->size);
        if (!isfinite(fj_saddle_solve(system, face->step, tolerance)))
            return NAN;
        fj_add(n, face->x, face->x, face->step);
        fj_add(system->size - n, face->y + n, face->y + n, face->step + n);
        before = error;
        error = measure(face, x, w);
    }
    return error;
}

/* Adds the constraints that the point breaks, drops those that pull on it, and counts both. */
static size_t correct(fj_face *face, double noise)
{
    const fj_saddle *system = face->path->system;
    const fj_rows *C = face->path->C;
    size_t wrong = 0;
    for (size_t i = 0; i < system->size; i++) {
        const double unit = i < system->n ? system->unit[i] : 1 / system->unit[i];
        const double end = face->end[i];
        if (end == 0)
            face->end[i] =
                (face->x[i] > C->hi[i] + noise * unit) - (face->x[i] < C->lo[i] - noise * unit);
        else if (C->lo[i] < C->hi[i] && end * face->y[i] < -noise / unit)
            face->end[i] = 0;
        wrong += face->end[i] != end;
    }
    return wrong;
}

/* What is left of a multiplier with the wrong sign is noise, and would point to the wrong end. */
static void drop_noise(fj_face *face)
{
    const fj_rows *C = face->path->C;
    for (size_t i = C->A.columns; i < face->path->system->size; i++)
        if (C->lo[i] < C->hi[i] && face->end[i] * face->y[i] < 0)
            face->y[i] = 0;
}

bool fj_face_solve(fj_face *face, const double *x, const double *w)
{
    const fj_saddle *system = face->path->system;
    size_t most = FEW_WRONG + system->size / ONE_IN;
    face->first_error = NAN;
    for (int guess = 0; guess < MOST_GUESSES; guess++) {
        enter(face, guess == 0 ? x : face->x);
        const double error = settle(face, x, w);
        const double size = face->path->size;
        const size_t wrong = correct(face, NEGLIGIBLE * size);
        if (wrong == 0)
            drop_noise(face);
        if (wrong == 0 || wrong > most || !(error <= size))
            return wrong == 0 && error <= CONSISTENT * size;
        most = wrong + WORSE;
    }
    return false;
}

/* Near a solution F may be all but 0. What counts is the size of the terms that cancel in it. The
 * multipliers of dependent constraints may be of any size, so they count only within reason. */
void fj_face_balance(const fj_face *face, fj_central_path *path)
{
    const fj_matrix *J = path->system->J;
    for (size_t i = 0; i < J->rows; i++) {
        const size_t first = J->row_start ? J->row_start[i] : i * J->columns;
        const size_t end = J->row_start ? J->row_start[i + 1] : first + J->columns;
        path->w[i] = fabs(path->w[i]);
        for (size_t e = first; e < end; e++)
            path->w[i] += fabs(J->entries[e] * path->x[J->row_start ? J->column[e] : e - first]);
    }
    fj_central_path_balance(path, face->y, STRONGEST);
}

bool fj_face_fits(fj_face *face, const double *x, const double *w)
{
    const fj_saddle *system = face->path->system;
    const fj_rows *C = face->path->C;
    for (size_t i = 0; i < system->size; i++) {
        const double near = NEGLIGIBLE * face->path->size * system->unit[i];
        const double push =
            i < system->n ? (x[i] >= C->hi[i] - near) - (x[i] <= C->lo[i] + near) : face->y[i];
        face->end[i] = C->lo[i] == C->hi[i] ? 1 : (push > 0) - (push < 0);
    }
    enter(face, x);
    return fj_face_holds(face, x, w);
}

bool fj_face_holds(fj_face *face, const double *x, const double *w)
{
    const fj_saddle *system = face->path->system;
    const double noise = CONSISTENT * face->path->size;
    for (size_t j = 0; j < system->n; j++) {
        if (face->end[j] != 0 && !(fabs(face->x[j] - x[j]) <= noise * system->unit[j]))
            return false;
        face->x[j] = x[j];
    }
    return measure(face, x, w) <= noise && correct(face, noise) == 0;
}
