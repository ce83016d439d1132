/** Immutable descriptions of a problem and of its design, and the design file. */
package org.holdfast.runtime.model;
