/** The server behind {@code holdfast serve}. Not API. */
package org.holdfast.serve;
