/** What the command and the Python package need beside the jobs. Not exported. */
package org.holdfast.jobs.host;
