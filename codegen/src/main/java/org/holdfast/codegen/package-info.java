/**
 * C99 and FMUs from a design, translated by machine from the kernel that Java runs. {@code
 * CLibrary.of} and {@code Fmu.of} do not repeat the design's proof.
 *
 * <p>The package {@code source} parses the kernel's sources, which the jar carries. {@code flow}
 * runs them on sets of values, from the objects that Java built, to find what is reached and what
 * is constant. {@code c} turns the arrays that no step writes into tables, and the rest into one
 * struct. The public functions are short wrappers in this module's resources.
 */
package org.holdfast.codegen;
