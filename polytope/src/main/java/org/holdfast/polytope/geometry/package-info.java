/** The algorithms behind the sets, on lists of homogeneous vectors. */
package org.holdfast.polytope.geometry;
