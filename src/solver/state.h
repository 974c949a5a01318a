/** @file
 * The inside of a solver, for the files of this folder alone.
 */
#ifndef FJ_SOLVER_STATE_H
#define FJ_SOLVER_STATE_H

#include "backend/watch.h"
#include "base/clock.h"
#include "method/estimate/estimate.h"
#include "method/host.h"
#include "solver/solver.h"
#include <stdatomic.h>

/** A listener, in the order of arrival. */
typedef struct fj_subscriber {
    fj_listener *hear;          /**< The callback. */
    void *data;                 /**< Goes to it. */
    bool quiet;                 /**< Whether it does without the lines. */
    struct fj_subscriber *next; /**< The one after it. */
} fj_subscriber;

/** The best pair that was offered. */
typedef struct fj_answer {
    double *x;       /**< Its point. */
    double *w;       /**< Its value. */
    double residual; /**< Its residual. */
    double rounding; /**< How far that residual may be off. */
    size_t k;        /**< The iteration that offered it. */
    bool exists;     /**< Whether there is one yet. */
    double error;    /**< Its error estimate, or NaN until that is asked for. */
    double relative; /**< With it, the largest of the unknowns' errors over their scales. */
} fj_answer;

/** What is remembered of points that had a small residual, and were not near a solution. */
typedef struct fj_misgiving {
    bool exists;     /**< Whether there has been one. */
    size_t k;        /**< The iteration of the next estimate, */
    double residual; /**< unless the residual falls below this first. */
    double distance; /**< The estimate when it last fell clearly. */
    size_t since;    /**< The iteration in which it did. */
} fj_misgiving;

/** The searches that have been made for a run. */
typedef struct fj_searches {
    bool in_doubt;   /**< Whether one was made for the first doubt. */
    size_t last;     /**< The iteration of the latest that was made because the run was idle. */
    bool from_start; /**< Whether one has gone back to the start. */
    bool ended;      /**< Whether one has ended the run at a new point, which is in `next`. */
    double mark;     /**< The residual when it last halved. */
    size_t since;    /**< The iteration in which it did. */
} fj_searches;

/** A run, its limits, and all who watch it. */
struct fj_solver {
    fj_run run;             /**< What the method sees. */
    fj_problem *problem;    /**< As the user gave it. */
    size_t iteration_limit; /**< The most updates. */
    double time_limit;      /**< The most seconds. */
    bool tolerance_given;   /**< Whether the residual alone decides. */
    bool check;             /**< Whether to run the monitor. */
    bool own_start;         /**< Whether `run.x` holds a start that overrides the problem's. */
    bool *option_given;     /**< For each option, whether a call has overridden the file. */

    bool started;            /**< Whether the set-up is over. */
    bool announced;          /**< Whether START was sent, and FINISH is still owed. */
    bool tested;             /**< Whether this iteration has offered an answer. */
    atomic_bool interrupted; /**< Set from outside. */
    double began;            /**< The clock at the start. */
    double ended;            /**< The clock at the end, or 0. */
    fj_watch watch;          /**< The limits, as projections and factorizations see them. */
    bool warned;             /**< Whether a library's error has been passed on. */
    double size;             /**< The norm of the current iterate. */
    double horizon;          /**< The size past which an iterate has diverged. */
    size_t standing_still;   /**< Updates in a row that have left x where it was. */

    fj_estimator *estimator; /**< Of the error. */
    double first_residual;   /**< That of the first answer. */
    fj_misgiving doubt;      /**< Of the default test. */
    fj_searches searches;    /**< For a method that has them. */
    bool ray_sought;         /**< Whether a certificate of no solution has been looked for. */
    const double *ray;       /**< That certificate, or NULL. */
    bool hopeless;           /**< Whether the run has failed for want of a solution, and says so. */

    fj_answer best;             /**< The answer so far. */
    fj_readings *readings;      /**< What is read off it. */
    double *own_w;              /**< Room for its value as the user knows it. */
    double *z;                  /**< Room for x − w. */
    double *p;                  /**< Room for its projection. */
    double *fresh;              /**< Room for a fresh value of F. */
    fj_subscriber *subscribers; /**< The listeners. */
    struct fj_monitor *monitor; /**< The monitor, or NULL. */
};

/** The host that a solver is to its run. */
extern const struct fj_host fj_solver_host;

/** Ends the run if it is out of time or interrupted. */
void fj_poll_limits(fj_run *run);

/** Returns `work(solver)`, during which the run's limits reach into the problem's set. */
fj_status fj_under_watch(fj_solver *solver, fj_status (*work)(fj_solver *solver));

/** Finishes the search for a first point of C, if building C left it unfinished. */
fj_status fj_find_a_point(fj_solver *solver);

/** Gives the run those of the file's options that no call has overridden. */
fj_status fj_apply_file_options(fj_solver *solver);

/** Whether the public call named @p call may still set the solver up. If not, says why. */
bool fj_solver_is_open(fj_solver *solver, const char *call);

/** Measures an offer, keeps it if it is the best, and ends the run if it solves the problem or
 * rounding allows no better. */
void fj_consider(fj_solver *solver, const double *x, const double *w, double residual);

/** Makes the answer of a run that ended unsolved a pair of the user's own problem. */
void fj_settle_answer(fj_solver *solver);

/** Makes a point that a search has found the answer, and returns true, if its residual is within
 * @p tolerance. */
bool fj_accept_found(fj_solver *solver, const double *x, const double *w, double tolerance);

/** The default test of a pair whose residual has no more to say. It is @p vouched for if that
 * residual is within the tolerance. Ends a run whose estimate has stopped falling. */
bool fj_judge_error(fj_solver *solver, const double *x, const double *w, bool vouched);

/** After an iteration, searches in better units if the run calls for that. A search never steers a
 * run: it ends it or leaves it as it was. Returns whether it has ended it at a new point. */
bool fj_finish_by_search(fj_solver *solver);

/** Calls a run that ended unsolved solved after all, if its best point passes the default test, and
 * else names the cause. Gives a solution the value of F that shows it to be one. */
void fj_judge_end(fj_solver *solver);

/** Looks, once in a run, for a certificate that there is no solution, and describes it in @p cause,
 * which has room for a message. */
bool fj_has_no_solution(fj_solver *solver, char *cause);

/** Writes to @p cause, which has room for a message, that there is no solution or that F fades.
 * False if neither can be shown. */
bool fj_find_cause(fj_solver *solver, char *cause);

/** Rewrites the @p outcome of a failed run, whose best point has this @p estimate. */
void fj_explain_failure(fj_solver *solver, fj_error *outcome, fj_estimate estimate);

/** Warns if a given tolerance, or rounding, has let through a point that is far from a solution. */
void fj_warn_of_error(fj_solver *solver);

/** Sends an event to every listener, with the solver and the run filled in. */
void fj_publish(fj_solver *solver, fj_event event);

#endif
