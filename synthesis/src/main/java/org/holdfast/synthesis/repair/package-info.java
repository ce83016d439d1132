/** Why a start is infeasible, and tried changes that turn a refusal into a design. */
package org.holdfast.synthesis.repair;
