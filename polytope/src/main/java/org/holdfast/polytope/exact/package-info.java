/** Exact signs and solutions, in doubles where an error bound allows and otherwise in integers. */
package org.holdfast.polytope.exact;
