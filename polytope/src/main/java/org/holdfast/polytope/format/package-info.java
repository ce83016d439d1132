/** Readers and writers of set files. */
package org.holdfast.polytope.format;
