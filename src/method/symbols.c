/** @file
 * The event hook: the latest value of each named quantity, and the lines as they run.
 */
#include "method/check.h"
#include "method/host.h"
#include <math.h>
#include <string.h>

static bool same(const char *a, const char *b)
{
    return a[0] == b[0] && strcmp(a, b) == 0;
}

static fj_slot *find_by_text(const fj_run *run, const char *name)
{
    const fj_symbol *symbols = run->method->symbols;
    for (size_t i = 0; symbols && symbols[i].name; i++)
        if (same(symbols[i].name, name))
            return &run->slots[i];
    return NULL;
}

/* The linker shares equal literals, so the address settles nearly every call. */
static inline fj_slot *find_slot(const fj_run *run, const char *name)
{
    const fj_symbol *symbols = run->method->symbols;
    for (size_t i = 0; symbols && symbols[i].name; i++)
        if (symbols[i].name == name)
            return &run->slots[i];
    return find_by_text(run, name);
}

static inline void record(fj_run *run, const char *name, double scalar, const double *vector)
{
    fj_slot *slot = find_slot(run, name);
    if (slot)
        *slot = (fj_slot){.scalar = scalar, .vector = vector, .k = run->k};
    else
        fj_stop(run, FJ_BAD_INPUT, "%s does not list the symbol `%s`", run->method->name, name);
}

void fj_record_scalar(fj_run *run, const char *name, double value)
{
    record(run, name, value, NULL);
}

void fj_record_vector(fj_run *run, const char *name, const double *vector)
{
    record(run, name, NAN, vector);
}

void fj_record_line(fj_run *run, const char *label)
{
    for (const fj_line *line = run->method->lines; line && line->label; line++)
        if (line->label == label || same(line->label, label)) {
            run->host->line(run, line);
            return;
        }
    fj_stop(run, FJ_BAD_INPUT, "%s does not list the line `%s`", run->method->name, label);
}

double fj_scalar(const fj_run *run, const char *name)
{
    const fj_slot *slot = find_slot(run, name);
    if (slot)
        return slot->scalar;
    if (same(name, "k"))
        return (double)run->k;
    return same(name, "residual") ? run->residual : NAN;
}

const double *fj_vector(const fj_run *run, const char *name)
{
    if (same(name, "x"))
        return run->x;
    if (same(name, "next"))
        return run->next;
    const fj_slot *slot = find_slot(run, name);
    return slot ? slot->vector : NULL;
}
