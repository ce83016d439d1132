/** Base slots and designs for many loops that share one traffic rule. */
package org.holdfast.synthesis.bus;
