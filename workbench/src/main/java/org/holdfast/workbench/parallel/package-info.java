/** The threads of the studies and the survey. Not exported. */
package org.holdfast.workbench.parallel;
