/** Reading tables of numbers, and writing files that are never left half written. */
package org.holdfast.workbench.io;
