/** The {@code opencl} back end's devices, through the Foreign Function and Memory API. Not API. */
@NullMarked
package dev.rsr.kernels.internal.opencl;

import org.jspecify.annotations.NullMarked;
