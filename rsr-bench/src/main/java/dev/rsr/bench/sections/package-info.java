/** One class for each page of results. */
@NullMarked
package dev.rsr.bench.sections;

import org.jspecify.annotations.NullMarked;
