/** The JMH benchmarks. Each does one operation, whose parameters a section chooses. */
@NullMarked
package dev.rsr.bench.jmh;

import org.jspecify.annotations.NullMarked;
