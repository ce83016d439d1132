/** A design in the formats of other tools. */
package org.holdfast.workbench.export;
