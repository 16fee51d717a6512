/**
 * Finds reference states (Stage 1) and estimates system probabilities from them (Stage 2).
 *
 * <p>Start at {@link dev.rsr.engine.Analysis}, with {@link dev.rsr.engine.Components} and a {@link
 * dev.rsr.engine.SystemFunction}.
 */
@NullMarked
package dev.rsr.engine;

import org.jspecify.annotations.NullMarked;
