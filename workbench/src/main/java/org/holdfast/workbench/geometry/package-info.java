/** Bounded convex sets known by their furthest points, for drawing and for picking vertices. */
package org.holdfast.workbench.geometry;
