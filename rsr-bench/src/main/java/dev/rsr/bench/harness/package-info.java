/** Running measurements: effort, warm-up, JMH and fresh JVMs. */
@NullMarked
package dev.rsr.bench.harness;

import org.jspecify.annotations.NullMarked;
