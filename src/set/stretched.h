/** @file
 * A region in other units: the set of all u for which x = D u lies in it, with a diagonal D > 0.
 */
#ifndef FJ_SET_STRETCHED_H
#define FJ_SET_STRETCHED_H

#include "set/region.h"

/** Points at the region's bounds on its unknowns. */
void fj_region_bounds(const fj_region *region, const double **lo, const double **hi);

/** Marks the unknowns that some constraint other than a bound ties to others. */
void fj_region_mark_tied(const fj_region *region, bool *tied);

/** Writes the @p unit that the constraints suggest for each unknown, near @p x. The longest is 1, as
 * is that of an unknown that has only bounds. Also writes the length over which they @p bend along
 * each, which may be infinite. False if memory runs out. */
bool fj_suggest_units(const fj_region *region, double *unit, double *bend, const double *x);

/** The product of two built regions, where the constraints of @p tail are shapes on runs of
 * unknowns. It only describes a set, and is not to be built. NULL if memory runs out. */
fj_region *fj_region_join(const fj_region *region, const fj_region *tail);

/** The region's own @p set in the units D, or NULL if memory runs out. Unknowns that are tied
 * together get the least of their units if those are close, or if the set cannot be built
 * again. So D may change. It must last as long as the new set. */
fj_set *fj_stretch(fj_arena *arena, const fj_region *region, fj_set *set, double *D);

/** The product of a region's @p set and its cone of rays, both in units D that fj_stretch() has
 * left, and for which it returned @p in_units. NULL if it cannot be built. */
fj_set *fj_join_rays(fj_arena *arena, const fj_region *region, fj_set *set, fj_set *in_units,
                     const double *D);

/** Given the rounding errors in the entries of a point u, raises each to what a projection on the
 * stretched set may pass on to it from the others. */
void fj_spread_rounding(const fj_region *region, const double *D, double *errors);

#endif
