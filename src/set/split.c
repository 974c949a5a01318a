/** @file
 * Splits a region into parts that share no constraint, whose product is the set.
 */
#include "backend/watch.h"
#include "set/constraint.h"
#include <stdint.h>

/** The group of an unknown that has bounds at most. */
#define ALONE SIZE_MAX

/* The least unknown that is known to be tied to i. Halves the path on the way. */
static size_t leader(size_t *group, size_t i)
{
    while (group[i] != i)
        i = group[i] = group[group[i]];
    return i;
}

/* Writes the number of each unknown's part, or ALONE, and returns the number of parts. */
static size_t find_parts(const fj_region *region, size_t *group)
{
    for (size_t i = 0; i < region->n; i++)
        group[i] = ALONE;
    for (const fj_constraint *c = region->constraints; c; c = c->next)
        for (size_t j = 0; j < c->span.count; j++) {
            const size_t i = fj_unknown_of(c, j);
            if (group[i] == ALONE)
                group[i] = i;
            const size_t one = leader(group, i);
            const size_t other = leader(group, fj_unknown_of(c, 0));
            group[one > other ? one : other] = one > other ? other : one;
        }
    /* Each link points to a lesser unknown, which has its number by then. */
    size_t count = 0;
    for (size_t i = 0; i < region->n; i++)
        if (group[i] != ALONE)
            group[i] = group[i] == i ? count++ : group[group[i]];
    return count;
}

/* Hands each part its unknowns and its constraints. */
static void deal(fj_region *region, const size_t *group, fj_part *parts, size_t count,
                 size_t *place, size_t *unknowns)
{
    for (size_t i = 0; i < region->n; i++)
        if (group[i] != ALONE)
            place[i] = parts[group[i]].n++;
    for (size_t k = 0; k < count; k++) {
        parts[k].unknowns = unknowns;
        parts[k].place = place;
        unknowns += parts[k].n;
    }
    for (size_t i = 0; i < region->n; i++)
        if (group[i] != ALONE)
            parts[group[i]].unknowns[place[i]] = i;
    while (region->constraints) {
        fj_constraint *c = region->constraints;
        fj_part *part = &parts[group[fj_unknown_of(c, 0)]];
        region->constraints = c->next;
        c->next = part->constraints;
        part->constraints = c;
    }
}

/* Returns a part's constraints to the region, where a later message may need them. */
static void take_back(fj_region *region, fj_constraint *first)
{
    fj_constraint **end = &first;
    while (*end)
        end = &(*end)->next;
    *end = region->constraints;
    region->constraints = first;
}

/* A factor's entries of one of the region's arrays, or NULL. */
static const double *entries_of(fj_arena *arena, const fj_factor *factor, size_t n,
                                const double *all)
{
    if (!factor->index)
        return all + factor->first;
    double *entries = fj_arena_vector(arena, n);
    for (size_t j = 0; entries && j < n; j++)
        entries[j] = all[factor->index[j]];
    return entries;
}

static bool build_factor(fj_region *region, fj_part *part, fj_factor *factor)
{
    factor->first = part->unknowns[0];
    if (part->unknowns[part->n - 1] - factor->first >= part->n)
        factor->index = part->unknowns;
    part->box = (fj_bounds){entries_of(region->arena, factor, part->n, region->lo),
                            entries_of(region->arena, factor, part->n, region->hi)};
    factor->set = part->box.lo && part->box.hi ? fj_part_build(region, part) : NULL;
    return factor->set;
}

static fj_set *build_product(fj_region *region, fj_arena *scratch)
{
    const size_t n = region->n;
    const fj_bounds box = {region->lo, region->hi};
    if (!region->constraints)
        return fj_box_new(region->arena, n, box);
    size_t *group = fj_arena_new(scratch, n, sizeof *group);
    if (!group)
        return NULL;
    const size_t count = find_parts(region, group);
    fj_part *parts = fj_arena_new(scratch, count, sizeof *parts);
    size_t *place = fj_arena_new(scratch, n, sizeof *place);
    size_t *unknowns = fj_arena_new(region->arena, n, sizeof *unknowns);
    fj_factor *factors = fj_arena_new(region->arena, count, sizeof *factors);
    if (!parts || !place || !unknowns || !factors)
        return NULL;
    deal(region, group, parts, count, place, unknowns);
    for (size_t k = 0; k < count; k++)
        if (!build_factor(region, &parts[k], &factors[k]))
            return NULL;
    for (size_t k = count; k-- > 0;)
        take_back(region, parts[k].constraints);
    return fj_product_new(region->arena, n, box, factors, count);
}

fj_set *fj_doubt_add(fj_region *region, fj_set *set, bool (*search)(fj_region *region, fj_set *set))
{
    fj_doubt *doubt =
        fj_arena_copy(region->arena, &(fj_doubt){NULL, set, search}, 1, sizeof *doubt);
    if (!doubt)
        return NULL;
    *(region->doubts ? &region->last_doubt->next : &region->doubts) = doubt;
    region->last_doubt = doubt;
    return set;
}

bool fj_region_search(fj_region *region)
{
    const bool sound = region->error->status == FJ_OK;
    while (region->doubts && region->error->status == FJ_OK &&
           !fj_must_stop(region->arena->watch) &&
           region->doubts->search(region, region->doubts->set))
        region->doubts = region->doubts->next;
    if (sound && region->error->status == FJ_STALLED && !region->stretched)
        fj_search_in_other_units(region);
    return !region->doubts;
}

static bool has_only_rows(const fj_region *region)
{
    for (const fj_constraint *c = region->constraints; c; c = c->next)
        if (c->shape)
            return false;
    return region->constraints && !region->curves;
}

fj_set *fj_region_build(fj_region *region)
{
    if (!region || region->error->status != FJ_OK)
        return NULL;
    if (region->set)
        return region->set;
    fj_arena scratch = {0};
    fj_set *set = build_product(region, &scratch);
    fj_arena_free(&scratch);
    if (set && region->curves)
        set = fj_curved_build(region, set);
    if (set && has_only_rows(region))
        set->linear = region;
    region->set = fj_set_finish(set);
    if (!region->set)
        fj_fail_memory(region->error); /* Any other cause is on record already, and stays. */
    fj_region_search(region);
    return region->error->status == FJ_OK ? region->set : NULL;
}
