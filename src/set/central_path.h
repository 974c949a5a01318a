/** @file
 * The primal-dual interior-point method, for a variational inequality on a polyhedron.
 *
 * Each side of an inequality has a slack s > 0 and a multiplier λ > 0, and F must balance the
 * multipliers' force. The points where every product sλ is μ form the central path. Newton's method
 * follows it to μ = 0, from a start that need meet no constraint. The caller supplies F.
 */
#ifndef FJ_SET_CENTRAL_PATH_H
#define FJ_SET_CENTRAL_PATH_H

#include "base/stall.h"
#include "linear/saddle.h"
#include "set/rows.h"

/** One side of an inequality, read as sign · (height − end) = s. */
typedef struct fj_slack {
    size_t i;       /**< Which height it bounds. */
    double sign;    /**< 1 for a lower end, and −1 for an upper. */
    double end;     /**< That end. */
    double s;       /**< The slack. */
    double lambda;  /**< The multiplier. */
    double ds;      /**< Newton's step in s. */
    double dlambda; /**< That in λ. */
    double aim; /**< What the step should add to sλ, if it left s as the heights now have it. */
} fj_slack;

/** A point near the central path, and Newton's step from it. */
typedef struct fj_central_path {
    const fj_rows *C;  /**< The polyhedron. */
    fj_saddle *system; /**< Newton's system. The caller loads it with F's Jacobian. */
    fj_slack *sides;   /**< The sides. */
    size_t count;      /**< How many there are. */
    double *x;         /**< The point, and then the rest of its heights. */
    double *w;         /**< F there, which the caller writes. */
    double *y;         /**< The net multiplier of each height. */
    double *r;         /**< F + the multipliers' force, and then each row's error. */
    double *step;      /**< Newton's step in x, and in the multipliers of the rows. */
    double *D;         /**< The diagonal that the sides add to the system. */
    double *pull;      /**< What they add to its right side. */
    double size;       /**< That of x and of the forces, in the system's units. */
    double least[2];   /**< The least that those two sizes are taken to be. */
    double gap;        /**< The sum of the products sλ. */
    double residual;   /**< The norm of r in the units. */
    double shift;      /**< The system's regularization. */
    double error;      /**< Those two together, as a part of the size. */
    double lowest;     /**< The least error so far. */
    bool inside;       /**< Whether x is to stay strictly inside its bounds. The caller sets it. */
    bool bold;         /**< Whether to start again sooner and further out. The caller sets it. */
    double gone;       /**< The part of the first residual that the steps have set out to remove. */
    unsigned jams;     /**< The very short steps, before that was most of it. */
    unsigned restarts; /**< How often those have made it start again. */
    fj_stall_counter stall;    /**< Of the residual and the gap. */
    fj_stall_counter relative; /**< Of the error, which also falls while the multipliers grow. */
} fj_central_path;

/** Makes room. False if memory runs out. */
bool fj_central_path_init(fj_central_path *path, fj_arena *arena, const fj_rows *C,
                          fj_saddle *system);

/** Chooses the units, given x and w, and returns a slack that is large in them. */
double fj_central_path_scale(fj_central_path *path);

/** Chooses slacks and multipliers, once the units are chosen. */
void fj_central_path_start(fj_central_path *path);

/** Fits the units to the sizes of x, of w and of the multipliers @p y, which count for at @p most
 * so many times w. */
void fj_central_path_balance(fj_central_path *path, const double *y, double most);

/** Measures the point, given w. Returns its error, as a part of its size. */
double fj_central_path_measure(fj_central_path *path);

/** Whether it is of no use to go on from a measured point. */
bool fj_central_path_ends(const fj_central_path *path);

/** Finds the step from a measured point. Returns the part of it to take, or 0 if there is none. */
double fj_central_path_direct(fj_central_path *path);

/** Moves by the part @p t of the step, which may be negative. */
void fj_central_path_move(fj_central_path *path, double t);

/** Writes for each height −1 if it is bound for its lower end, 1 for its upper, and else 0. */
void fj_central_path_face(const fj_central_path *path, double *face);

#endif
