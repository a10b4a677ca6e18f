/**
 * The sequential engine: state on the heap, events in a calendar queue. It is the oracle for the
 * kernel.
 */
@NullMarked
package org.weftsim.plain;

import org.jspecify.annotations.NullMarked;
