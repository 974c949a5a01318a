/** @file
 * A solution s could move to s + d, so ⟨F(s), d⟩ ≥ 0. But ⟨F(s), d⟩ = ⟨F(p), d⟩ + ⟨Mᵀd, s − p⟩. The
 * first term is −gap, and the second is not positive if Mᵀd is normal to C at p.
 */
#include "lemma/no_solution.h"

fj_farkas_bound fj_check_ray(size_t n, double *c, const double *M, const size_t *start,
                             const size_t *column, const double *p, const double *z,
                             const double *w, const double *d)
{
    const double gap = -fj_dot(n, w, d);
    fj_sparse_matvec_transposed(n, n, c, M, start, column, d);
    //@ for certificate: assert along: \forall vector s, g; Solves(s, g) ==> InC(Add(s, V(d)));
    //@ for certificate: assert forward: \forall vector s, g; Solves(s, g) ==> Dot(g, V(d)) >= 0;
    /*@ for certificate: assert affine: \forall vector s, g; Solves(s, g) ==>
          Dot(g, V(d)) == Dot(V(w), V(d)) + Dot(V(c), Sub(s, V(p))); */
    //@ assert farkas: \forall vector s, g; Farkas(s, g, V(p), V(z), V(w), V(d), V(c));
    fj_add(n, c, p, c);
    return (fj_farkas_bound){gap, fj_distance(n, c, z)};
}

bool fj_is_ray_of_box(size_t n, const double *d, const double *lo, const double *hi)
{
    /*@ loop invariant range: 0 <= i <= n;
        loop invariant signs: \forall integer k; 0 <= k < i ==>
          (d[k] >= 0 || lo[k] <= -FJ_NO_BOUND) && (d[k] <= 0 || hi[k] >= FJ_NO_BOUND);
        loop assigns i;
        loop variant n - i; */
    for (size_t i = 0; i < n; i++)
        if (!((d[i] >= 0 || lo[i] <= -FJ_NO_BOUND) && (d[i] <= 0 || hi[i] >= FJ_NO_BOUND)))
            return false;
    return true;
}
