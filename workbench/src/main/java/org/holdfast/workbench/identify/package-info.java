/** From logs of inputs and outputs to a problem file, and the check of a later log against it. */
package org.holdfast.workbench.identify;
