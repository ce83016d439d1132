/** SVG figures and the self-contained pages that hold them. Not exported. */
package org.holdfast.workbench.plot;
