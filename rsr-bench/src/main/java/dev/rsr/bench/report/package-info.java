/** Tables and plots. */
@NullMarked
package dev.rsr.bench.report;

import org.jspecify.annotations.NullMarked;
