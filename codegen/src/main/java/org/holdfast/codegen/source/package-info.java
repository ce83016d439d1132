/**
 * Reads the kernel's Java into small typed trees, and refuses what is outside its subset.
 * Constructors are not translated. Elsewhere the kernel may use:
 *
 * <ul>
 *   <li>final classes, records and plain enums, with no supertype, generics, overloads, recursion,
 *       {@code new}, strings or exceptions;
 *   <li>boolean, byte, short, int, long and double, arrays, references to kernel objects, and
 *       constants;
 *   <li>{@code if}, counted {@code for}, {@code while}, and {@code break} and {@code continue}
 *       without labels;
 *   <li>every operator but {@code >>}, and {@code %} on doubles. An assignment, {@code ++} or
 *       {@code --} is a statement of its own, and so is a call whose side effect could touch
 *       another operand, since C evaluates operands in any order;
 *   <li>Math's sqrt, abs, min and max; Double's isFinite, isNaN and two conversions of bits; {@code
 *       System.arraycopy} and {@code Arrays.fill}.
 * </ul>
 *
 * <p>An array may be read, filled and passed on, but not assigned, and a method returns none but a
 * row of a table. A long wraps as in Java; an int must not overflow. Doubles marked as scratch
 * belong to one task, and in C all tasks share one union.
 */
package org.holdfast.codegen.source;
