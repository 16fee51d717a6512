/**
 * Packs component states into bits, draws samples, and classifies them against reference states.
 *
 * <p>Describe the components with a {@link dev.rsr.kernels.StateSpace}, collect {@link
 * dev.rsr.kernels.References}, and get a {@link dev.rsr.kernels.Kernel} from one of the {@link
 * dev.rsr.kernels.Backends}. Every back end gives the same bits.
 */
@NullMarked
package dev.rsr.kernels;

import org.jspecify.annotations.NullMarked;
