/** Text as people save and type it. Shared by the readers; not exported. */
package org.holdfast.workbench.text;
