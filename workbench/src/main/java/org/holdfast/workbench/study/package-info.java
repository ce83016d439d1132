/**
 * Many designs and many runs at once: sweeps over a problem's keys, comparisons with periodic
 * sending, and the trade between cost and sends.
 */
package org.holdfast.workbench.study;
