/** The {@code scalar} and {@code vector} back ends, which differ only in their hot loops. */
@NullMarked
package dev.rsr.kernels.internal.cpu;

import org.jspecify.annotations.NullMarked;
