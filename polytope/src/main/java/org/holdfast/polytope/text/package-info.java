/** Bytes as text. It stands here since this is the lowest module that reads typed files. */
package org.holdfast.polytope.text;
