/** What both stages need to run units of work: workers, what they know, and the thread pool. */
@NullMarked
package dev.rsr.engine.internal.work;

import org.jspecify.annotations.NullMarked;
