/** Where a reader's input comes from. */
package org.holdfast.workbench.input;
