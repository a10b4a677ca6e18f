/** Compares random mixtures of models and configurations with the sequential engine, at length. */
package org.weftsim.itests.soak;
