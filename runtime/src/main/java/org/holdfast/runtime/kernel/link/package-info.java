/** The two ends of a link that loses, delays and reorders packets; see docs/reference/link.md. */
package org.holdfast.runtime.kernel.link;
