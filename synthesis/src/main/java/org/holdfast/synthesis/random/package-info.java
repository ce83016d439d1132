/** Seeded random problems, for the survey and for tests of properties. */
package org.holdfast.synthesis.random;
