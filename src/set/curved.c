/** @file
 * A set D, cut down by smooth convex constraints g(x) ≤ 0.
 */
#include "backend/watch.h"
#include "base/random.h"
#include "set/closed_form.h"
#include "set/convexity.h"
#include "set/penalty.h"
#include <math.h>

static const double FAR_LOWER = 1e3; /* Tuned. */

/** The set. Its `slope` is a copy of the method's iterate. */
typedef struct curved {
    fj_set set;         /**< What all sets have. */
    fj_penalty penalty; /**< The method. */
    fj_error *error;    /**< Where a constraint that is not convex is named. */
    fj_random random;   /**< For the tests of convexity. */
    double *anchor;     /**< A point where g is finite: once the set is built, one of its own. */
    double *room;       /**< 5 n numbers. */
    char trouble[FJ_MESSAGE_SIZE / 2]; /**< Why the latest search that failed did so. */
    double reach; /**< ‖z − x‖ for the method's iterate, or 0 if that is of no more use. */
    bool stale;   /**< Whether the method has left the point in `slope`. */
} curved;

/* Tests each g between x and y, and at x if @p closely or if it binds. False if one is not convex,
 * which it reports. */
static bool audit(curved *self, const double *x, const double *y, bool closely)
{
    const fj_penalty *s = &self->penalty;
    const size_t n = s->n;
    double *h = self->room + 4 * n;
    for (size_t i = 0; i < n; i++)
        h[i] = s->box.lo[i] < x[i] && x[i] < s->box.hi[i] ? fj_uniform(&self->random, -1, 1) : 0;
    for (const fj_curve *c = s->curves; c < s->curves + s->m; c++)
        if (fj_dips_below_tangent(n, c->g, x, y, self->room) ||
            ((closely || s->force[c - s->curves] > 0) &&
             fj_curves_down(n, c->g, x, h, self->room))) {
            fj_fail(self->error, FJ_BAD_INPUT,
                    "%s: this constraint is not convex: within the bounds, its smaller side minus "
                    "its larger side must be a convex function, and it bends the other way",
                    c->label);
            return false;
        }
    return true;
}

/* The first g that is not at most `limit` at x, or NULL. */
static const fj_curve *exceeding(const fj_penalty *s, const double *x, double limit)
{
    for (const fj_curve *c = s->curves; c < s->curves + s->m; c++)
        if (!(c->g.value(c->g.data, NULL, x) <= limit))
            return c;
    return NULL;
}

/* Projects on D alone. */
static double project_plainly(const fj_penalty *s, double *p, const double *z)
{
    if (s->D)
        fj_set_project(s->D, p, z);
    fj_nearest_in_box(s->n, p, s->D ? p : z, s->box.lo, s->box.hi);
    return s->D ? s->D->defect : 0;
}

/* Names the constraint that pushed hardest on a search that failed. */
static void blame(curved *self)
{
    const fj_penalty *s = &self->penalty;
    size_t worst = 0;
    for (size_t j = 1; j < s->m; j++)
        if (s->force[j] / sqrt(s->at.weight[j]) > s->force[worst] / sqrt(s->at.weight[worst]))
            worst = j;
    fj_format(self->trouble, sizeof self->trouble,
              "%s: this constraint may not be smooth at the nearest point; give the unknowns "
              "bounds wherever it ends, and write a cone with 'in soc'",
              s->curves[worst].label);
    self->set.trouble = self->trouble;
}

/* Runs the method from the latest answer if z is near the latest point, and else from the
 * anchor. */
static double run(curved *self, const double *z)
{
    fj_penalty *s = &self->penalty;
    const bool near = fj_distance(s->n, z, s->at.z) < self->reach / 2;
    fj_copy(s->n, s->at.z, z);
    double defect = near ? fj_penalty_project(s) : NAN;
    if (isnan(defect)) {
        fj_copy(s->n, s->at.x, self->anchor);
        fj_fill(s->n, s->at.y, 0);
        fj_fill(s->m, s->at.lambda, 0);
        defect = fj_penalty_project(s);
    }
    self->reach = isnan(defect) ? 0 : fj_distance(s->n, z, s->at.x);
    self->stale = true;
    if (isnan(defect))
        blame(self);
    if (audit(self, s->at.x, self->anchor, isnan(defect)))
        return defect;
    self->set.trouble = self->error->message;
    return NAN;
}

static double project(fj_set *set, double *p, const double *z)
{
    curved *self = (curved *)set;
    const double plain = project_plainly(&self->penalty, p, z);
    if (isnan(plain) || !exceeding(&self->penalty, p, 0))
        return plain;
    const double defect = run(self, z);
    fj_copy(set->n, p, self->penalty.at.x);
    return defect;
}

static bool linearize(fj_set *set, const double *z)
{
    curved *self = (curved *)set;
    const bool found = !isnan(run(self, z));
    fj_copy(set->slope_size, set->slope, self->penalty.at.x);
    return found;
}

static void derive(fj_set *set, double *out, const double *h)
{
    curved *self = (curved *)set;
    if (self->stale) {
        fj_copy(set->slope_size, self->penalty.at.x, set->slope);
        fj_penalty_linearize(&self->penalty);
        self->stale = false;
    }
    fj_penalty_derive(&self->penalty, out, h);
}

/* A random point strictly within the bounds, about `scale` from the one nearest to `center`. */
static void sample(curved *self, double *x, const double *center, double scale, double least)
{
    const fj_bounds box = self->penalty.box;
    for (size_t i = 0; i < self->set.n; i++) {
        const double middle = fj_clamp(center[i], box.lo[i], box.hi[i]);
        const double lo = fmax(box.lo[i], middle + (middle < box.hi[i] ? least : -1) * scale);
        const double hi = fmin(box.hi[i], middle + scale);
        x[i] = fj_uniform(&self->random, fmin(lo, hi / 2 + middle / 2), hi);
    }
}

/* The largest g at x, or 0 if that is more. */
static double excess(const fj_penalty *s, const double *x)
{
    double most = 0;
    for (const fj_curve *c = s->curves; c < s->curves + s->m; c++)
        most = fmax(most, c->g.value(c->g.data, NULL, x));
    return most;
}

/* Looks for a point where every g is finite, and tests their convexity on the way. Newton's method
 * comes down a steep g slowly, so a point that is far lower takes the place of the first. */
static bool explore(curved *self)
{
    const fj_penalty *s = &self->penalty;
    const double *origin = s->at.z;
    double *x = s->wide[0];
    double *y = s->wide[1];
    const fj_curve *undefined = s->curves;
    for (int trial = 0; trial < 36; trial++) {
        const int turn = trial / 4; /* The scales are 1, 1/10, 10, 1/100 and so on. */
        const double scale = pow(10, turn % 2 == 0 ? turn / 2.0 : -(turn + 1) / 2.0);
        sample(self, x, origin, scale, trial % 4 == 0 ? 0.5 : -1);
        sample(self, y, origin, scale, -1);
        if (exceeding(s, x, 1e100)) {
            undefined = undefined ? exceeding(s, x, 1e100) : NULL;
            continue;
        }
        if (undefined || FAR_LOWER * excess(s, x) < excess(s, self->anchor))
            fj_copy(s->n, self->anchor, x);
        undefined = NULL;
        if (!audit(self, x, y, trial % 4 == 1))
            return false;
    }
    if (undefined)
        fj_fail(self->error, FJ_BAD_INPUT,
                "%s: this constraint is not finite at any point that was tried; give the unknowns "
                "bounds within which it is",
                undefined->label);
    return !undefined;
}

/* Names the constraints whose multipliers ran away. */
static void report(const fj_region *region, const fj_penalty *s)
{
    fj_conflict conflict = {.unproved = !s->separated};
    double most = 0;
    for (size_t j = 0; j < s->m; j++)
        most = fmax(most, s->force[j] * fj_largest(s->n, s->normals + j * s->n));
    for (size_t j = 0; j < s->m; j++)
        if (s->g[j] > 0 || s->force[j] * fj_largest(s->n, s->normals + j * s->n) > 1e-6 * most)
            fj_conflict_add(&conflict, s->curves[j].label);
    for (const fj_constraint *c = region->constraints; c; c = c->next)
        for (size_t j = 0; j < c->span.count; j++)
            if (fabs(s->pull[fj_unknown_of(c, j)]) > 1e-6 * most)
                fj_conflict_add(&conflict, c->span.label);
    for (size_t i = 0; i < s->n; i++) {
        const double push = s->gradient[i] - s->pull[i];
        if (fabs(push) > 1e-6 * most && s->at.x[i] == (push > 0 ? s->box.lo : s->box.hi)[i])
            fj_conflict_add_bound(&conflict, region, i, push);
    }
    fj_conflict_report(&conflict, region->error);
}

static bool search(fj_region *region, fj_set *set)
{
    curved *self = (curved *)set;
    const double *x = self->penalty.at.x;
    double defect = run(self, self->anchor);
    if (!isnan(defect) && !fj_is_near_enough(defect, fj_length(set->n, x))) {
        fj_copy(set->n, self->anchor, x); /* The long way there may have cost digits. */
        defect = run(self, self->anchor);
    }
    if (!fj_is_near_enough(defect, fj_length(set->n, x))) {
        if (!fj_must_stop(region->arena->watch))
            report(region, &self->penalty);
        return false;
    }
    fj_copy(set->n, self->anchor, self->penalty.at.x);
    return true;
}

/* The region's smooth constraints, as an array in the order that they were given, or NULL. */
static const fj_curve *list_curves(fj_region *region, size_t *m)
{
    for (const fj_curve *c = region->curves; c; c = c->next)
        ++*m;
    if (*m > 50000000 / (region->n + 1)) {
        fj_fail(region->error, FJ_BAD_INPUT,
                "%s: %zu nonlinear constraints on %zu unknowns are too many: the product of the "
                "two may be 50 million at most",
                region->curves->label, *m, region->n);
        return NULL;
    }
    fj_curve *curves = fj_arena_new(region->arena, *m, sizeof *curves);
    size_t j = *m;
    for (const fj_curve *c = region->curves; curves && c; c = c->next)
        curves[--j] = *c;
    return curves;
}

fj_set *fj_curved_build(fj_region *region, fj_set *D)
{
    static const fj_set_kind kind = {"set with smooth constraints", project, linearize, derive};
    const size_t n = region->n;
    curved *self = fj_set_new(region->arena, &kind, n, sizeof *self);
    if (!self)
        return NULL;
    fj_penalty *s = &self->penalty;
    *s = (fj_penalty){.n = n,
                      .D = region->constraints ? D : NULL,
                      .box = {region->lo, region->hi},
                      .arena = region->arena};
    s->curves = list_curves(region, &s->m);
    self->set.slope_size = fj_penalty_size(s);
    self->error = region->error;
    self->anchor = fj_arena_vector(region->arena, n);
    self->room = fj_arena_vector(region->arena, 5 * n);
    if (!s->curves || !self->anchor || !self->room || !fj_penalty_init(s, region->arena) ||
        !explore(self))
        return NULL;
    return fj_doubt_add(region, &self->set, search);
}
