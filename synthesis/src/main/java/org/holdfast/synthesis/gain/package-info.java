/** The searches for the tube's gain and the observer's. */
package org.holdfast.synthesis.gain;
