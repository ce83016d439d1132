/** The calendar of a bus, and the trades by which its loops change it. Not API. */
package org.holdfast.runtime.bus;
