/** @file
 * The way from a check to the monitor.
 */
#include "method/check.h"
#include "method/host.h"

void fj_check(fj_run *run, const fj_invariant *invariant, double left, double slack,
              double tolerance)
{
    if (run->reference)
        run->host->judge(run, invariant, left, slack, tolerance);
}
