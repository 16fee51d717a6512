/** A run as data: its file, its folder, and how it is matched to components and a system. */
@NullMarked
package dev.rsr.engine.internal.run;

import org.jspecify.annotations.NullMarked;
