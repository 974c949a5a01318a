/** @file
 * The messages for an empty set, and for one in which no point was found.
 */
#include "set/constraint.h"
#include <math.h>
#include <string.h>

void fj_conflict_add(fj_conflict *conflict, const char *label)
{
    if (!label)
        return;
    for (size_t k = 0; k < conflict->count; k++)
        if (strcmp(conflict->labels[k], label) == 0)
            return;
    if (conflict->count < FJ_MOST_NAMED)
        conflict->labels[conflict->count++] = label;
    else
        conflict->more = true;
}

void fj_conflict_add_bound(fj_conflict *conflict, const fj_region *region, size_t unknown,
                           double push)
{
    fj_conflict_add(conflict, push > 0 ? region->lo_label[unknown] : region->hi_label[unknown]);
}

bool fj_separates(double margin, double r_length, double size)
{
    return margin > 0 && margin >= 1e8 * size * r_length;
}

/* Tuned: a search gives nine digits, but a large point may be a small one that was shifted. */
bool fj_is_near_enough(double gap, double size)
{
    return gap <= fmax(1e-5, 1e-12 * size);
}

void fj_conflict_report(const fj_conflict *conflict, fj_error *error)
{
    char list[FJ_MESSAGE_SIZE] = "";
    for (size_t k = 0; k < conflict->count; k++) {
        const size_t used = strlen(list);
        fj_format(list + used, sizeof list - used, "\n  %s", conflict->labels[k]);
    }
    fj_fail(error, conflict->unproved ? FJ_STALLED : FJ_EMPTY_SET, "%s %s:%s%s",
            conflict->unproved ? "the set may be empty, but that is not certain: no point was "
                                 "found that meets"
                               : "the set is empty, for no point meets",
            conflict->count == 1 ? "this constraint" : "all of these constraints", list,
            conflict->more ? "\n  and others" : "");
}
