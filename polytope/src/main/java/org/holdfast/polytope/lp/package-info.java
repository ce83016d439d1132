/** Floating-point linear programs with few variables and many rows. */
package org.holdfast.polytope.lp;
