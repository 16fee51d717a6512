/** The layouts and contracts that all back ends share. Not API. */
@NullMarked
package dev.rsr.kernels.internal;

import org.jspecify.annotations.NullMarked;
