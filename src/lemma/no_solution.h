/** @file
 * A certificate that an affine problem has no solution: a ray of C that F points against, all over
 * C. For a complementarity problem it is Farkas's: d ≥ 0, Mᵀd ≤ 0 and ⟨q, d⟩ < 0.
 */
#ifndef FJ_LEMMA_NO_SOLUTION_H
#define FJ_LEMMA_NO_SOLUTION_H

#include "logic/norm.h"
#include "logic/problem.h"
#include "vector/compressed.h"
#include "vector/inner.h"
#include "vector/vector.h"
#include <stdbool.h>

/** A bound of this size or more is no bound. It is the largest power of 2 that a double holds. */
#define FJ_NO_BOUND 0x1p1023

/*@ // C goes on for ever in the direction d.
    predicate Ray(vector d) = \forall vector y; InC(y) ==> InC(Add(y, d));

    // F has the matrix M, in compressed rows, and the value w at p.
    predicate Affine{L}(vector M, size_t *start, size_t *column, integer n, vector p, vector w) =
      \forall vector x, v; InF(x, v) ==> v == Add(w, Heights(M, start, column, Sub(x, p), n));

    // With c = M'd, and the normal z - p of C at p in its place.
    predicate Farkas(vector s, vector g, vector p, vector z, vector w, vector d, vector c) =
      Dot(g, d) >= 0 && Dot(g, d) == Dot(w, d) + Dot(c, Sub(s, p)) && Obtuse(p, z, s) ==>
      -Dot(w, d) <= Dist(Add(p, c), z) * Dist(s, p);
    lemma farkas: \forall vector s, g, p, z, w, d, c;
      CauchySchwarz(Sub(Add(p, c), z), Sub(s, p)) ==> Farkas(s, g, p, z, w, d, c);

    predicate WithinBounds(vector y, vector lo, vector hi) = Dim(y) == Dim(lo) &&
      \forall integer i; 0 <= i < Dim(lo) ==>
      (Entry(lo, i) <= -FJ_NO_BOUND || Entry(lo, i) <= Entry(y, i)) &&
      (Entry(hi, i) >= FJ_NO_BOUND || Entry(y, i) <= Entry(hi, i));
*/

/** What a certificate shows: every solution s has gap ≤ defect · ‖s − p‖. */
typedef struct fj_farkas_bound {
    double gap;    /**< −⟨F(p), d⟩. */
    double defect; /**< The distance from Mᵀd to a normal of C at p: 0 if all is exact. */
} fj_farkas_bound;

/** Checks a ray @p d against the map x ↦ w + M (x − p), where p = P(z). @p c is scratch. */
/*@ requires arrays: Compressed(M, start, column, n, n) && Writable(c, n) && Readable(p, n) &&
      Readable(z, n) && Readable(w, n) && Readable(d, n);
    requires apart: \separated(AT(c), M + (0 .. start[n] - 1)) && Apart(c, p, n) && Apart(c, z, n) &&
      Apart(c, w, n) && Apart(c, d, n);
    terminates \true;
    assigns ALL(c);
    behavior certificate:
      assumes affine: Affine(Vec(M, start[n]), start, column, n, V(p), V(w));
      assumes set: Projection(V(p), V(z)) && Ray(V(d));
      ensures far: \forall vector s, g; Solves(s, g) ==> \result.gap <= \result.defect * Dist(s, V(p));
      ensures none: \result.gap > 0 && \result.defect == 0 ==> \forall vector s, g; !Solves(s, g);
    behavior values:
      ensures gap: \result.gap == -Dot(V(w), V(d));
*/
fj_farkas_bound fj_check_ray(size_t n, double *c, const double *M, const size_t *start,
                             const size_t *column, const double *p, const double *z,
                             const double *w, const double *d);

/** Whether no bound stands in the way of @p d. If C is the box of these bounds, d is then a ray. */
/*@ requires arrays: Readable(d, n) && Readable(lo, n) && Readable(hi, n);
    terminates \true;
    assigns \nothing;
    ensures signs: \result <==> \forall integer i; 0 <= i < n ==>
      (d[i] >= 0 || lo[i] <= -FJ_NO_BOUND) && (d[i] <= 0 || hi[i] >= FJ_NO_BOUND);
    ensures ray: \result ==> \forall vector y;
      WithinBounds(y, V(lo), V(hi)) ==> WithinBounds(Add(y, V(d)), V(lo), V(hi));
*/
bool fj_is_ray_of_box(size_t n, const double *d, const double *lo, const double *hi);

#endif
