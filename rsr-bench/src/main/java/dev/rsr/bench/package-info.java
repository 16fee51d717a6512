/** The command behind {@code rsr-bench/run}: modes, and the sections that they consist of. */
@NullMarked
package dev.rsr.bench;

import org.jspecify.annotations.NullMarked;
