/** Runs the Java device kernels of {@code rsr-kernels} through TornadoVM. Not API. */
@NullMarked
package dev.rsr.kernels.tornado;

import org.jspecify.annotations.NullMarked;
