/**
 * Convex sets. {@link org.holdfast.polytope.Polytope} is the exact algebra; a {@link
 * org.holdfast.polytope.ConvexSet} is anything with a support function, lazy sums and images
 * included.
 */
package org.holdfast.polytope;
