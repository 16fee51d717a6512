/** Stage 2: counts fresh samples by system state, and turns the counts into estimates. */
@NullMarked
package dev.rsr.engine.internal.estimate;

import org.jspecify.annotations.NullMarked;
