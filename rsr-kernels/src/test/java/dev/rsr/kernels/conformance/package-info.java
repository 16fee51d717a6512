/** The one suite that every back end must pass, shared with other modules as a test jar. */
@NullMarked
package dev.rsr.kernels.conformance;

import org.jspecify.annotations.NullMarked;
