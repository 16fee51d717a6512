/** An outside program as the system function; see {@link dev.rsr.models.simulator.Simulator}. */
@NullMarked
package dev.rsr.models.simulator;

import org.jspecify.annotations.NullMarked;
