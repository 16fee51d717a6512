/** Helpers that the module's packages share. Not exported. */
@NullMarked
package dev.rsr.models.internal;

import org.jspecify.annotations.NullMarked;
