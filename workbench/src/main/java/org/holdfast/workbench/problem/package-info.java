/** Problem files: reading them, starting one, and checking one against a log of the plant. */
package org.holdfast.workbench.problem;
