/**
 * What every stage of synthesis shares: the planning plant, the budget, refusals and their words.
 */
package org.holdfast.synthesis.core;
