/** The plain methods that the library is compared with. */
@NullMarked
package dev.rsr.bench.baseline;

import org.jspecify.annotations.NullMarked;
