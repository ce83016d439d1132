/** Reading tables of numbers, and writing files that are never left half written. Not exported. */
package org.holdfast.workbench.io;
