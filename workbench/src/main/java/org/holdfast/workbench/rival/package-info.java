/**
 * What an engineer would use instead: a clipped LQR and a PI, each tuned on the run itself.
 *
 * <p>A rival meets the design's disturbances, noise, readings, variant, delays and losses, and its
 * actuator has the same bounds, rates and levels. It knows nothing of state bounds. Tuning on the
 * runs that judge it favours the rival, but the search is local, and of a long study it uses only
 * the first runs or steps.
 */
package org.holdfast.workbench.rival;
