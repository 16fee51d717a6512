/** Stage 1: finds references from the samples that the known ones leave unclassified. */
@NullMarked
package dev.rsr.engine.internal.search;

import org.jspecify.annotations.NullMarked;
