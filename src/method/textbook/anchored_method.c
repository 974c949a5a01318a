/** @file
 * The method `anchored`: its memory, its restarts, its pseudocode and its checks.
 */
#include "method/textbook/anchored_iterate.h"
#include "method/textbook/textbook.h"
#include <math.h>

/* The anchor moves when ‖g‖/τ has fallen by this factor. */
static const double RESTART = 5;

static fj_status start(fj_run *run)
{
    if (fj_textbook_start(run, 0.57, sqrt(1.0 / 3)) != FJ_OK)
        return run->outcome.status;
    fj_textbook *s = run->state;
    double **vectors[] = {&s->anchor.x0, &s->anchor.g, &s->anchor.w};
    fj_arena_vectors(&run->arena, run->n, vectors, FJ_COUNT(vectors));
    s->anchor.a = s->spare;
    return FJ_OK;
}

/* An old anchor holds the iterates to the rate 1/k even where they could go faster, so it moves
 * after each large fall of ‖g‖/τ. It also moves to let the step double, unless a step has been
 * halved since the last such fall. A given step is the published method, whose anchor stays. */
double fj_anchored_review(fj_run *run, double tau)
{
    fj_textbook *s = run->state;
    const double move = fj_distance(run->n, run->x, s->w.y);
    const double change = fj_distance(run->n, s->w.u, s->w.v);
    fj_textbook_review(run, tau, move, change);
    if (s->rule.fixed || tau == FJ_NO_STEP)
        return 0;
    const double size = fj_norm(run->n, s->w.z) / tau;
    const bool fell = run->k == 0 || RESTART * size <= s->restart_size;
    s->halved = (s->halved && !fell) || tau < s->rule.tau;
    s->restart_size = fell ? size : s->restart_size;
    const double longer = fj_next_step(tau, s->rule.nu, move, change);
    return !s->halved && longer >= 2 * tau ? longer : fell ? tau : 0;
}

static void check_trial(fj_run *run)
{
    const fj_textbook *s = run->state;
    fj_textbook_check_step(run, s->w.y, s->w.v, run->next, s->anchor.w, s->limit);
}

/* Φ weighs g by k, and so its error too, which is that of a point and of τ times a value. */
static double energy_error(const fj_run *run, double k)
{
    const double in_g = fj_rounding(run->n, fj_norm(run->n, run->next)) +
                        run->reference->projection_error +
                        fj_scalar(run, "tau") * run->reference->value_error;
    return run->reference->error + 4 * (k + 2) * in_g;
}

static void check_update(fj_run *run)
{
    const fj_textbook *state = run->state;
    const fj_anchor p = state->anchor;
    const double *s = run->reference->x;
    if (!s)
        return;
    const double k = fj_scalar(run, "since");
    const double before = fj_anchored_energy(run->n, run->x, p.g, p.x0, s, k);
    const double after = fj_anchored_energy(run->n, run->next, state->w.z, p.x0, s, k + 1);
    fj_textbook_check_energy_within(run, before, after, 0,
                                    after > before ? energy_error(run, k) : 0);
}

static const fj_symbol symbols[] = {
    FJ_SEARCH_SYMBOLS,
    {"anchor", FJ_VECTOR, "x⁰", "x^0", "the anchor"},
    {"since", FJ_SCALAR, "j", "j", "the number of steps since the anchor was set"},
    {"a", FJ_VECTOR, "a", "a", "the iterate, pulled toward the anchor"},
    {"w", FJ_VECTOR, "w", "w", "a value of F(x⁺)"},
    {"g", FJ_VECTOR, "g⁺", "g^+", "τ w plus a normal to C at x⁺"},
    {0},
};

static const fj_line lines[] = {
    FJ_EVALUATE_LINE,
    {"probe", 1, "a = x + (x⁰ − x)/(j + 1), y = P(a − τ u), v ∈ F(y), w ∈ F(P(a − τ v))",
     "a = x + \\frac{x^0 - x}{j + 1},\\ y = P(a - \\tau u),\\ v \\in F(y),\\ "
     "w \\in F(P(a - \\tau v))",
     "a = {a}, y = P({a} − {tau} {u}) = {y}, v = {v}, w = {w}", "step-search"},
    {"accept", 0, "halving τ, with x⁰ = x and j = 0, until τ ‖v − w‖ ≤ 0.57 ‖y − x⁺‖",
     "\\text{halving } \\tau, \\text{ with } x^0 = x \\text{ and } j = 0, \\text{ until } "
     "\\tau\\|v - w\\| \\le 0.57\\|y - x^+\\|",
     "τ = {tau}, j = {since}", "step-search", check_trial},
    {"update", 0, "x⁺ = P(a − τ v), g⁺ = a − x⁺ + τ (w − v)",
     "x^+ = P(a - \\tau v),\\ g^+ = a - x^+ + \\tau(w - v)",
     "x⁺ = P({a} − {tau} {v}) = {next}, g⁺ = {g}", "anchored-decrease", check_update},
    {0},
};

static const fj_invariant *const invariants[] = {
    &(const fj_invariant){"step-size", "step-search", "τ² ‖v − w‖² ≤ ‖y − x⁺‖² / 3",
                          "\\tau^2\\|v - w\\|^2 \\le \\|y - x^+\\|^2/3", true},
    &(const fj_invariant){
        "lyapunov", "anchored-decrease",
        "Φ⁺ ≤ Φ, for Φ = (1 + 2/j) (½ j (j + 1) ‖g‖² + j ⟨g, x − x⁰⟩ + ‖x⁰ − x*‖²)",
        "\\Phi^+ \\le \\Phi"},
    NULL,
};

/** The method of Yoon and Ryu, with the projections of Cai, Oikonomou and Zheng. */
const fj_method fj_anchored = {
    .name = "anchored",
    .summary = "Extragradient with an anchor, for a residual of O(1/k): Yoon and Ryu",
    .theorem = "anchored-decrease",
    .file = "src/method/textbook/anchored.c",
    .needs = FJ_TEXTBOOK_NEEDS | FJ_NEEDS_MONOTONE,
    .decreases = FJ_MERIT_LYAPUNOV,
    .options = fj_textbook_options,
    .symbols = symbols,
    .lines = lines,
    .invariants = invariants,
    .start = start,
    .iterate = fj_anchored_iterate,
};
