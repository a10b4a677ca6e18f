/** Rewrites a model's classes so that their state lies in stocks, with Java's semantics. */
@NullMarked
package org.weftsim.weaver.state;

import org.jspecify.annotations.NullMarked;
