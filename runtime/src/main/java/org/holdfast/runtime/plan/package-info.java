/**
 * Lowers a problem to the model that plans are made for. No other code that designs or runs a
 * controller reads a problem's options. Internal to Holdfast.
 */
package org.holdfast.runtime.plan;
